import { container, isString, property, scalar, type Value } from '../../diff/value.js'
import type { Diagnostics, Dialect } from '../../failure/diagnostics/diagnostics.js'
import type { Draft } from '../../failure/draft.js'
import { valuesDiffer } from '../../failure/draft.js'
import { ownLocation } from '../../failure/frames.js'
import { withErrorName } from '../../failure/messages/error-name.js'
import { isAsTold, readAssertMessage } from '../../failure/messages/node-assert.js'
import { fieldText } from '../../failure/yaml/field-value.js'
import { stripSequences } from '../../terminal/clean.js'
import { looksComplete, readNodeYaml, toLive } from './yaml-values.js'

/** node:test writes YAML of its own, which loses Maps, Sets, classes and undefined. assert's message has them. */
export const nodeTestFailures: Dialect = {
  recognizes: (diagnostics) => diagnostics.has('failureType'),
  placeholder: 'test failed',

  read(diagnostics) {
    const failureType = diagnostics.takeText('failureType')
    if (failureType === 'subtestsFailed' && diagnostics.point.echoes) {
      diagnostics.fields = []
      return {}
    }
    const written: Draft = {
      expected: takeSide(diagnostics, 'expected'),
      actual: takeSide(diagnostics, 'actual'),
    }
    const text = takeError(diagnostics)
    const name = diagnostics.takeText('name')
    const operator = diagnostics.takeText('operator') ?? ''
    diagnostics.drop('type')
    diagnostics.drop('code', /^ERR_(?:ASSERTION|TEST_FAILURE)$/)
    diagnostics.drop('signal', /^~$/)
    // `location` is where the test was declared, so the stack's own frame is the better place.
    if (ownLocation(diagnostics.peek('stack')?.body)) diagnostics.drop('location')

    const draft = readAssertion(withErrorName(name, text) ?? '', operator, written)
    const message =
      failureType === 'hookFailed' ? `a hook failed: ${draft.message}`.replace(/: $/, '') : draft.message
    return { ...draft, operator, message, cancelled: isCancellation(failureType) || undefined }
  },
}

/** The test was stopped from outside, as all those after a promise that never settles are. */
export const isCancellation = (failureType: string | undefined): boolean =>
  failureType === 'cancelledByParent' || failureType === 'testAborted'

function readAssertion(message: string, operator: string, written: Draft): Draft {
  // For `match`, node:test's YAML leaves the RegExp out, so only the message is used.
  if (/match$/i.test(operator)) return { message }
  const asserted = readAssertMessage(message, operator)
  // The YAML leaves out the RegExp of `throws` too.
  if (/^(?:throws|rejects)$/.test(operator) && !asserted && written.expected?.type === 'cut')
    return { message }
  if (!/equal|^[=!]=$/i.test(operator)) return asserted ?? { ...written, message }

  const { expected = scalar('undefined', 'undefined'), actual = scalar('undefined', 'undefined') } = written
  const complete = looksComplete(expected) && looksComplete(actual)
  if (!asserted) {
    // For a loose comparison, the message has the values, cut short. The YAML's are used only if they look complete.
    const told = message.startsWith('Expected values to be loosely')
    return told && !complete ? { message } : { expected, actual, message }
  }
  // Where assert skipped lines, the YAML fills them in, if it agrees with every line that assert did print.
  const { diff } = asserted
  if (!diff && !asserted.expected) return { expected, actual, message: asserted.message }
  const fills =
    diff &&
    complete &&
    isAsTold(toLive(expected), asserted, 'expected') &&
    isAsTold(toLive(actual), asserted, 'actual')
  return fills && valuesDiffer({ expected, actual })
    ? { expected, actual, message: asserted.message }
    : asserted
}

function takeError(diagnostics: Diagnostics): string {
  const field = diagnostics.take('error')
  const error = field && readNodeYaml(field)
  return isString(error) ? stripSequences(error.text).trimEnd() : field ? fieldText(field) : ''
}

/** A value that is an error has its fields after its key, but not indented under it. */
function takeSide(diagnostics: Diagnostics, key: string): Value | undefined {
  const { fields } = diagnostics
  const at = fields.findIndex((field) => field.key === key)
  const end = fields.findIndex((field, index) => index > at && ['actual', 'operator'].includes(field.key))
  if (at < 0 || end < 0 || fields[at]?.inline || fields[at + 1]?.key !== 'error') {
    const field = diagnostics.take(key)
    return field && readNodeYaml(field)
  }
  const own = fields.splice(at, end - at).slice(1)
  const name = own.find((field) => field.key === 'name')
  const members = own
    .filter((field) => field !== name && field.key !== 'stack')
    .map((field) => property(field.key === 'error' ? 'message' : field.key, readNodeYaml(field)))
  return container('object', members, name ? fieldText(name) : 'Error')
}
