import { formatSignedLines, formatValue, formatValues } from '../../../shared/diff/format.js'
import { fromJson } from '../../../shared/diff/json.js'
import { printInline } from '../../../shared/diff/print.js'
import { type Layout, painterOf } from '../../../shared/diff/rows.js'
import { withUnaskedKeys } from '../../../shared/diff/unasked-keys.js'
import { contains, isContainer, isString, type Value } from '../../../shared/diff/value.js'
import type { Failure } from '../../../shared/events.js'
import { clean } from '../../../shared/terminal/clean.js'
import { wrap } from '../../../shared/terminal/width.js'
import { indented } from '../page.js'

/** What differs: a diff for an equality, and words that fit for any other assertion. */
export function valueLines(failure: Failure, layout: Layout): string[] {
  if (failure.diff) return formatSignedLines(failure.diff, layout, failure.valuePath)
  const expected = failure.expected === undefined ? undefined : fromJson(failure.expected)
  const actual = failure.actual === undefined ? undefined : fromJson(failure.actual)
  if (!expected && !actual) return []

  const wanted = (label: string, value = expected) => labelled(painterOf('-', layout)(label), value, layout)
  const got = (label: string, value = actual) => labelled(painterOf('+', layout)(label), value, layout)
  switch (failure.comparison ?? 'equal') {
    case 'equal':
    case 'subset':
      return expected && actual
        ? diffOrSameness(expected, actual, failure, layout)
        : [...wanted('expected:'), ...got('actual:')]
    case 'truthy':
    case 'falsy':
      return got(`expected a ${failure.comparison} value, but got`)
    case 'not-equal':
      return wanted('expected anything but', actual ?? expected)
    case 'match':
      return [...wanted('expected to match:'), ...got('actual:')]
    case 'not-match':
      return [...wanted('expected not to match:'), ...got('actual:')]
    case 'no-error':
      return isToldBy(failure, actual) ? [] : got('expected no error, but got')
    case 'throws': {
      const like = expected?.type === 'undefined' ? [] : wanted('expected an error like')
      const thrown =
        actual && actual.type !== 'undefined' && !(isString(actual) && actual.text === 'no error thrown')
      return [
        ...like,
        ...(thrown
          ? got('but got')
          : [like.length ? 'but nothing was thrown' : 'expected an error, but nothing was thrown']),
      ]
    }
    default:
      if (!failure.operator && [expected, actual].every((value) => isQuotedBy(failure, value))) return []
      return [
        ...(failure.operator ? [`operator: ${clean(failure.operator)}`] : []),
        ...wanted('expected:'),
        ...got('actual:'),
      ]
  }
}

export function labelled(label: string, value: Value | undefined, layout: Layout): string[] {
  if (!value) return []
  const lines = formatValue(value, layout)
  return lines.length === 1 ? [`${label} ${lines[0]}`] : [label, ...indented(lines)]
}

/** The message already has the whole value. */
function isQuotedBy({ message = '' }: Failure, value: Value | undefined): boolean {
  const printed = value && printInline(value, 80)
  return (
    !value || (!!printed && ` ${message} `.replace(/,? /g, ' ').includes(` ${printed.replace(/,? /g, ' ')} `))
  )
}

/** The error is already the failure's message. */
function isToldBy({ message }: Failure, error: Value | undefined): boolean {
  if (!error || !isContainer(error) || error.members.length !== 1) return false
  const text = error.members[0]?.value
  return isString(text) && !!message?.includes(text.text)
}

function diffOrSameness(expected: Value, actual: Value, failure: Failure, layout: Layout): string[] {
  const at = failure.valuePath
  const isPattern = failure.comparison === 'subset'
  const asked = isPattern ? formatValues(expected, actual, layout, { subset: true, at }) : []
  if (asked.length > 0) return asked
  // If the expected subset matches, something else failed, such as an array's length. So compare more of the values.
  for (const wanted of isPattern ? [withUnaskedKeys(expected, actual), expected] : [expected]) {
    const diff = formatValues(wanted, actual, layout, { at })
    if (diff.length > 0) return diff
  }
  const why = wrap(whyTheSame(actual, failure.operator), layout.width).map((line) => layout.colors.dim(line))
  return [...labelled('expected and actual print the same:', actual, layout), ...why]
}

function whyTheSame(value: Value, operator = ''): string {
  if (contains(value, ({ type }) => type === 'cut'))
    return 'The difference is in a part that the producer cut off.'
  if (isContainer(value) && /^(?:===|is|toBe|strictEqual)$/.test(operator)) {
    return 'They are two objects, and this assertion asks for the very same one. A deep comparison would pass.'
  }
  if (contains(value, (part) => isContainer(part) && part.members.length === 0)) {
    return 'The producer prints a Map, a Set or a Date as empty, so the difference may be inside one.'
  }
  if (!operator && !isContainer(value))
    return 'The assertion may ask for them to differ, or the producer may hide how they do.'
  if (isContainer(value)) {
    return 'Either they were compared by identity, or they differ in what the producer does not print.'
  }
  return 'They differ in something that the producer does not print, such as their type.'
}
