import { areEqual } from '../../diff/equality.js'
import { isContainer, isString, textOf, type Value } from '../../diff/value.js'
import type { Location } from '../../events.js'
import { stripSequences } from '../../terminal/clean.js'
import { readUnifiedDiff } from '../diffs/read-diff.js'
import { type Draft, MAX_CAUSES, valuesDiffer } from '../draft.js'
import { locationOf, parseFrame, splitStack } from '../frames.js'
import { withChaiClaim } from '../messages/chai.js'
import { readJestMessage } from '../messages/jest.js'
import { readAssertMessage } from '../messages/node-assert.js'
import { withPageApart } from '../messages/testing-library.js'
import { readVitestMock } from '../mocks/vitest.js'
import { readPrinted } from '../printed/read.js'
import { binaryText, fieldText, fieldValue } from '../yaml/field-value.js'
import { type Field, isBlockScalar } from '../yaml/split-fields.js'
import type { Diagnostics } from './diagnostics.js'
import { readLabelledValues } from './labelled-values.js'
import { readPlaceIn } from './place-in-text.js'
import { splitText, withoutRepeats } from './split-error-text.js'

const EXPECTED = ['expected', 'wanted', 'expect', 'want']
const ACTUAL = ['actual', 'found', 'got', 'received', 'have']

/** Fills in what the dialect left open, from the keys that most producers use. */
export function readCommonKeys(diagnostics: Diagnostics, draft: Draft, depth = 0): Draft {
  diagnostics.drop('duration_ms')
  diagnostics.drop('severity', /^(?:fail(?:ed)?|todo)$/)
  draft.operator ??= diagnostics.takeText('operator', 'compare')
  draft.location ??= takeLocation(diagnostics)
  readValues(diagnostics, draft)
  readDiff(diagnostics, draft)
  if (diagnostics.text && !hasValues(draft)) Object.assign(draft, readLabelledValues(diagnostics))
  readMessageAndStack(diagnostics, draft)
  if (draft.message && !draft.location && !draft.stack) Object.assign(draft, readPlaceIn(draft.message))

  const cause = diagnostics.peek('cause')
  if (cause && isMapping(cause) && depth < MAX_CAUSES) {
    diagnostics.take('cause')
    const inner = diagnostics.within(cause)
    inner.drop('source')
    draft.cause = readCommonKeys(inner, {}, depth + 1)
  }
  const unknown = diagnostics.fields.map((field): [string, Value] => [
    field.key,
    binaryText(field) ?? fieldValue(field),
  ])
  draft.extra = [...(draft.extra ?? []), ...unknown]
  return draft
}

const isMapping = ({ inline, body }: Field) =>
  /^(?:!\S+)?$/.test(inline.trim()) && /^ *\w+:/.test(body[0] ?? '')

function readValues(diagnostics: Diagnostics, draft: Draft): void {
  // The TAP 13 specification puts the values under `data`.
  const data = diagnostics.peek('data')
  const inner = data && isMapping(data) && !diagnostics.has(...ACTUAL) ? diagnostics.within(data) : undefined
  if (inner?.has(...ACTUAL) && inner.has(...EXPECTED) && !inner.text) {
    diagnostics.take('data')
    diagnostics.fields = diagnostics.fields.concat(inner.fields)
  }
  const expected = draft.expected ? undefined : diagnostics.take(...EXPECTED)
  const actual = draft.actual ? undefined : diagnostics.take(...ACTUAL)
  if (expected) draft.expected = fieldValue(expected)
  if (actual) draft.actual = fieldValue(actual)
  if (expected && actual && isBlockScalar(expected) && isBlockScalar(actual)) readPrintedObjects(draft)
}

/** A `|` block often holds a printed object. Two of them stay text where they would be equal as objects. */
function readPrintedObjects(draft: Draft): void {
  const [expected, actual] = [draft.expected, draft.actual].map(
    (side) => isString(side) && readPrinted(side.text),
  )
  if (expected && actual && isContainer(expected) && isContainer(actual) && !areEqual(expected, actual)) {
    Object.assign(draft, { expected, actual })
  }
}

const hasValues = ({ expected, actual, diff }: Draft) => !!(expected || actual || diff)

function readDiff(diagnostics: Diagnostics, draft: Draft): void {
  const field = diagnostics.peek('diff')
  const read = field && readUnifiedDiff(fieldText(field))
  if (!read) return
  diagnostics.take('diff')
  if (!valuesDiffer(draft)) Object.assign(draft, { expected: undefined, actual: undefined }, read)
}

function takeLocation(diagnostics: Diagnostics): Location | undefined {
  const field = diagnostics.peek('at') ?? diagnostics.peek('location')
  if (field) {
    const location =
      isMapping(field) || field.inline[0] === '{' ? fromKeys(fieldValue(field)) : fromFrame(field)
    if (location) diagnostics.take(field.key)
    return location
  }
  if (!diagnostics.has('file', 'filename') || !diagnostics.has('line')) return undefined
  return locationOf(
    diagnostics.takeText('file', 'filename') ?? '',
    diagnostics.takeText('line'),
    diagnostics.takeText('column'),
  )
}

const fromFrame = (field: Field) => parseFrame(fieldText(field).replaceAll('\n', ' ')).location

function fromKeys(place: Value): Location | undefined {
  const text = (...keys: string[]) => textOf(place, ...keys)
  const file = text('fileName', 'file')
  return file ? locationOf(file, text('lineNumber', 'line'), text('columnNumber', 'column')) : undefined
}

function readMessageAndStack(diagnostics: Diagnostics, draft: Draft): void {
  if (!draft.message && !diagnostics.text && diagnostics.fields.length === 0) return
  const error = diagnostics.peek('error')
  const given =
    draft.message ?? diagnostics.takeText('message', ...(error && !isMapping(error) ? ['error'] : []))
  const text = splitText(stripSequences(diagnostics.text))
  const stack = splitStack(diagnostics.takeText('stack', 'stacktrace', 'backtrace') ?? '')
  const frames = [...stack.frames, ...text.frames]
  if (frames.length > 0) draft.stack ||= frames.join('\n')

  const { name } = diagnostics.point
  const header = stack.header === `Error: ${name}` ? '' : stack.header
  const paragraphs = withoutRepeats([given?.trim() ?? '', ...text.parts, header])
  Object.assign(
    draft,
    withPageApart(paragraphs[0] ?? '', (message) => readAssertion({ ...draft, message })),
  )
  paragraphs[0] = draft.message ?? ''
  draft.message = paragraphs.filter((part) => part && part !== name).join('\n\n')
}

/** What an assertion library says in its message, which for some producers is all that there is. */
function readAssertion(draft: Draft): Draft {
  const { message = '' } = draft
  const asserted = readAssertMessage(message) ?? readVitestMock(message) ?? readJestMessage(message)
  if (!asserted) return withChaiClaim(draft)
  if (draft.diff || valuesDiffer(draft)) return { message: asserted.message }
  return { expected: undefined, actual: undefined, ...asserted }
}
