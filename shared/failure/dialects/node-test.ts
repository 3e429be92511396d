import { container, contains, isString, property, scalar, string, type Value } from '../../diff/value.js'
import { stripSequences } from '../../terminal/clean.js'
import { readAssertMessage } from '../assert-message.js'
import { valuesDiffer, withErrorName } from '../common.js'
import type { Diagnostics, Dialect, Draft } from '../diagnostics.js'
import { fieldText, fieldValue } from '../field-value.js'
import { type Field, literalText, splitFields } from '../fields.js'
import { ownLocation } from '../frames.js'
import { readPrinted } from '../printed/read.js'

/** node:test writes YAML of its own, in which scalars are printed by util.inspect. */
export const nodeTest: Dialect = {
  recognizes: (diagnostics) => diagnostics.has('failureType'),

  read(diagnostics) {
    const draft: Draft = {
      expected: takeSide(diagnostics, 'expected'),
      actual: takeSide(diagnostics, 'actual'),
    }
    const failureType = diagnostics.takeText('failureType')
    const error = take(diagnostics, 'error')
    const text = isString(error) ? stripSequences(error.text) : ''
    const name = diagnostics.takeText('name')
    diagnostics.drop('type')
    diagnostics.drop('code', /^ERR_(?:ASSERTION|TEST_FAILURE)$/)
    diagnostics.drop('signal', /^~$/)

    // `location` is where the test was declared, so the stack's own frame is the better place.
    if (ownLocation(diagnostics.peek('stack')?.body)) diagnostics.drop('location')
    if (failureType === 'subtestsFailed' && diagnostics.point.echoes) return {}

    const operator = diagnostics.peek('operator')?.inline ?? ''
    // A pattern is printed as nothing, and the message has it.
    if (/match'$/i.test(operator)) return { message: text }
    if (/equal/i.test(operator)) {
      draft.expected ??= scalar('undefined', 'undefined')
      draft.actual ??= scalar('undefined', 'undefined')
    }
    const asserted = readAssertMessage(text)
    if (!asserted) {
      const message = withErrorName(name, text)
      return { ...draft, message: failureType === 'hookFailed' ? `a hook failed: ${message}` : message }
    }
    return /equal/i.test(operator) && keepsMore(asserted, draft)
      ? asserted
      : { ...draft, message: asserted.message }
  },
}

/** The YAML loses Maps, Sets, classes and undefined, which assert's own diff has. */
function keepsMore(asserted: Draft, fromYaml: Draft): boolean {
  const { expected, actual, diff } = asserted
  // It also calls any object that it has printed before circular.
  const repeats = [fromYaml.expected, fromYaml.actual].some(
    (side) => side && contains(side, ({ type }) => type === 'circular'),
  )
  if (repeats || !valuesDiffer(fromYaml)) return true
  if (diff) return diff.some((line) => /\b(?:Map|Set)\(|^[-+].*(?: => |\bundefined\b)/.test(line))
  return [expected, actual].every((side) => side && !contains(side, ({ type }) => type === 'cut'))
}

/** A value that is an error has its fields after its key, but not indented under it. */
function takeSide(diagnostics: Diagnostics, key: string): Value | undefined {
  const { fields } = diagnostics
  const at = fields.findIndex((field) => field.key === key)
  const end = fields.findIndex((field, index) => index > at && ['actual', 'operator'].includes(field.key))
  if (at < 0 || end < 0 || fields[at]?.inline || fields[at + 1]?.key !== 'error')
    return take(diagnostics, key)

  const own = fields.splice(at, end - at).slice(1)
  const name = own.find((field) => field.key === 'name')
  const members = own
    .filter((field) => field !== name && field.key !== 'stack')
    .map((field) => property(field.key === 'error' ? 'message' : field.key, readValue(field)))
  return container('object', members, name ? fieldText(name) : 'Error')
}

function take(diagnostics: Diagnostics, key: string): Value | undefined {
  const field = diagnostics.take(key)
  return field && readValue(field)
}

function readValue(field: Field): Value {
  const literal = literalText(field)
  if (literal !== undefined) return string(literal)
  if (field.inline === '<Circular>') return scalar('circular', '[Circular]')
  if (field.inline.trim()) return readPrinted(field.inline) ?? fieldValue(field)

  const { fields, loose } = splitFields(field.body)
  if (loose.length > 0) return fieldValue(field)
  const isArray = fields.length > 0 && fields.every(({ key }, index) => key === String(index))
  const members = fields.map((each) =>
    isArray ? { value: readValue(each) } : property(each.key, readValue(each)),
  )
  return container(isArray ? 'array' : 'object', members)
}
