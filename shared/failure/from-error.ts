import { inspect } from 'node:util'
import { fromLive, fromLivePair } from '../diff/from-live.js'
import type { Value } from '../diff/value.js'
import type { Failure, Location } from '../events.js'
import { stripSequences } from '../terminal/clean.js'
import { type Draft, MAX_CAUSES, valuesDiffer } from './draft.js'
import { finishDraft } from './finish-draft.js'
import { isMarkedFrame, locationOf, splitStack } from './frames.js'
import { withChaiClaim } from './messages/chai.js'
import { hasCaretHeader } from './messages/compiler-error.js'
import { withErrorName } from './messages/error-name.js'
import { readJestMessage } from './messages/jest.js'
import { isAsTold, readAssertMessage, restatesValues } from './messages/node-assert.js'
import { withPageApart } from './messages/testing-library.js'
import { readVitestMock } from './mocks/vitest.js'

type Thrown = Record<string, unknown>

const KNOWN_KEYS = new Set([
  ...['name', 'message', 'stack', 'cause', 'errors'],
  ...['expected', 'actual', 'operator', 'generatedMessage', 'showDiff', 'diff', 'matcherResult'],
  // The message of a missing module has this list too.
  'requireStack',
])
/** What runners keep on an error for themselves. */
const PRIVATE_KEY = /^(?:__|VITEST_)/
/** Codes that say no more than their message. */
const STOCK_CODE = /^(?:ERR_ASSERTION|ERR_MOCHA_\w+|(?:ERR_)?MODULE_NOT_FOUND)$/
/** What Babel, TypeScript and Vite's plugins add to an error whose message or place says it already. */
const COMPILERS_KEYS = [
  ...['loc', 'pos', 'reasonCode', 'diagnosticText', 'diagnosticCodes'],
  ...['id', 'frame', 'plugin', 'pluginCode', 'warnings'],
]

/** A runner's live errors for one test, as one Failure. */
export function failureFrom([first = {}, ...others]: Draft[]): Failure | undefined {
  return finishDraft({ ...first, others: [...(first.others ?? []), ...others] })
}

/** Reads whatever was thrown. `ignored` names the properties that a runner adds for itself. */
export function draftFromError(thrown: unknown, ignored: readonly string[] = [], depth = 0): Draft {
  if (typeof thrown === 'string') return { message: thrown }
  if (!isError(thrown)) return fromPrintedError(thrown) ?? { extra: [['thrown', fromLive(thrown)]] }
  const text = (key: string) => (typeof thrown[key] === 'string' ? stripSequences(thrown[key]) : undefined)
  const inner = (cause: unknown) => draftFromError(cause, ignored, depth + 1)
  const { header, frames } = splitStack(text('stack') ?? '', text('message'))
  const message = hasCaretHeader(header)
    ? header
    : withErrorName(text('name'), text('message')?.trim() || header)
  const draft = withPageApart(message ?? '', (said) =>
    withValues({ message: said, operator: text('operator'), stack: frames.join('\n') }, thrown),
  )

  const compiled = isFromCompiler(thrown)
  const place = placeByVite(thrown)
  if (place) Object.assign(draft, { location: place, isPlacedByCompiler: true })
  if (depth < MAX_CAUSES) {
    if (thrown.cause !== undefined) draft.cause = inner(thrown.cause)
    if (Array.isArray(thrown.errors) && !compiled) draft.others = thrown.errors.map(inner)
  }
  const leftOut = compiled ? [...ignored, ...COMPILERS_KEYS] : ignored
  const properties = Object.entries(thrown)
    .filter(([key]) => !KNOWN_KEYS.has(key) && !leftOut.includes(key) && !PRIVATE_KEY.test(key))
    .filter(([, value]) => value !== undefined && !(typeof value === 'string' && STOCK_CODE.test(value)))
    .map(([key, value]): [string, Value] => [key, fromLive(value)])
  return { ...draft, extra: [...(draft.extra ?? []), ...properties] }
}

const isError = (thrown: unknown): thrown is Thrown =>
  typeof thrown === 'object' && thrown !== null && ('message' in thrown || 'stack' in thrown)

/**
 * node:test cannot send an error that holds a function from one process to another. In its place comes an object whose
 * only member makes `inspect` print that error.
 */
function fromPrintedError(thrown: unknown): Draft | undefined {
  if (typeof thrown !== 'object' || !thrown || Reflect.ownKeys(thrown).length !== 1) return undefined
  if (!Object.hasOwn(thrown, inspect.custom)) return undefined
  const lines = stripSequences(inspect(thrown)).split('\n')
  // The frames of errors that the message quotes stand further in.
  const start = lines.findIndex((line) => line.startsWith('    at ') && isMarkedFrame(line))
  if (start < 1) return { message: lines.join('\n') }
  const end = lines.findIndex((line, at) => at > start && !/^ +at /.test(line))
  const stack = splitStack(
    lines
      .slice(start, end < 0 ? undefined : end)
      .join('\n')
      .replace(/ \{$/, ''),
  )
  const properties = end < 0 ? '' : ['{', ...lines.slice(end)].join('\n')
  const said = lines.slice(0, start).join('\n')
  const message = said.replace(/^(?:Assertion)?Error(?: \[ERR_ASSERTION\])?: /, '')
  const operator = /^ {2}operator: '(.*)',?$/m.exec(properties)?.[1]
  const draft = { message, operator, stack: stack.frames.join('\n') }
  const asserted = readAssertMessage(message, operator)
  if (asserted?.expected || asserted?.diff) return { ...draft, ...asserted }
  return { ...draft, message: [message, properties].filter(Boolean).join('\n\n') }
}

/** Adds the two values, from the error's properties or from its message, whichever has them whole. */
function withValues(draft: Draft, error: Thrown): Draft {
  const { message = '', operator } = draft
  if ((error.expected === undefined && error.actual === undefined) || error.showDiff === false)
    return { ...draft, ...(readVitestMock(message) ?? readJestMessage(message)) }

  const [expected, actual] = [fromLive(error.expected), fromLive(error.actual)]
  const live = { ...draft, expected, actual }
  const asserted = readAssertMessage(message, operator)
  if (!asserted) return operator && restatesValues(message) ? { ...live, message: '' } : withChaiClaim(live)
  const isWhole = (side: 'expected' | 'actual') => isAsTold(error[side], asserted, side)
  if (!isWhole('expected') || !isWhole('actual')) return { ...draft, ...asserted }
  const ignores = operator === 'deepEqual' ? 'classes' : undefined
  if (valuesDiffer(live)) return { ...live, message: asserted.message, ignores }
  const [strictlyExpected, strictlyActual] = fromLivePair(error.expected, error.actual)
  const strict = { ...draft, expected: strictlyExpected, actual: strictlyActual, message: asserted.message }
  return valuesDiffer(strict) && operator === 'deepStrictEqual' ? strict : { ...live, ...asserted }
}

const isFromCompiler = (error: Thrown) =>
  ['reasonCode', 'diagnosticCodes', 'pluginCode', '__vitest_rollup_error__'].some((key) => key in error) ||
  /^(?:Transform|Build) failed with \d+ error/.test(String(error.message))

/** Vite's plugins give the place beside the message, and count columns from 0. */
function placeByVite(error: Thrown): Location | undefined {
  const { plugin, id, loc } = Object(error.__vitest_rollup_error__ ?? error)
  const file = loc?.file ?? id
  if (typeof plugin !== 'string' || typeof file !== 'string' || !loc) return undefined
  return locationOf(file, String(loc.line), String(loc.column + 1))
}
