import { isContainer, isString, propertyOf, scalar, type Value } from '../diff/value.js'
import type { Diagnostics, Dialect } from '../failure/diagnostics/diagnostics.js'
import { hasChanges, readDiffLines } from '../failure/diffs/read-diff.js'
import type { Draft } from '../failure/draft.js'
import { parseFrame } from '../failure/frames.js'
import { withErrorName } from '../failure/messages/error-name.js'
import { otherThrownText } from '../failure/messages/thrown-text.js'
import { readPrinted } from '../failure/printed/read.js'
import { fieldText } from '../failure/yaml/field-value.js'
import type { Producer } from './producer.js'

/** The title of a hook that has none of its own. ava 8 calls it a function or a postcondition. */
const HOOK =
  /^(?:.{1,500} › )?(?:before|after)(?:Each)?(?:\.always)? (?:hook|function|postcondition)(?: for | \(postcondition |$)/
/** A failed point for a hook, for an error outside any test, or for a file that died. */
const NO_TEST =
  /^not ok \d+ - (?:(?:.{1,500} › )?(?:before|after)[\w.]* (?:hook|function|postcondition)\b|\w*Error\b|un\w+-(?:rejection|exception)$|\S+ exited (?:with|due to) |No tests found in )/

/**
 * When a hook logs something, ava prints the hook's title as a comment. It must not be taken for a heading:
 *
 *     # cart › beforeEach hook for adds up
 */
export const ava: Producer = {
  signs: { failure: NO_TEST },
  onlyIf: ({ versioned, planned }) => versioned && !planned,
  habits: { plansOnlyTests: true },
  unmistakableComments: [[HOOK, 'remark']],
  failedIn: (name) => (HOOK.test(name) ? 'hook' : undefined),
}

/** ava gives no values, but labelled texts under `details` (`values` until ava 6), of which one may be a diff. */
export const avaFailures: Dialect = {
  recognizes: (diagnostics) =>
    diagnostics.has('name') &&
    (diagnostics.has('message')
      ? diagnostics.has('assertion', 'details', 'at')
      : diagnostics.has('assertion') && diagnostics.has('values', 'at')),

  read(diagnostics) {
    const name = diagnostics.takeText('name')
    const message = diagnostics.takeText('message')
    let draft: Draft = { operator: diagnostics.takeText('assertion'), ...takePlace(diagnostics) }
    const texts: Labelled[] = []

    const details = diagnostics.peek('details') ?? diagnostics.peek('values')
    const labelled = details && !details.inline.trim() ? diagnostics.within(details) : undefined
    if (details && labelled && !labelled.text) {
      diagnostics.take(details.key)
      for (const field of labelled.fields) {
        const lines = fieldText(field).split('\n')
        if (field.key.startsWith('Difference') && hasChanges(lines))
          draft = { ...draft, ...readDifference(lines) }
        else texts.push({ label: field.key, lines })
      }
    }
    const told = texts.map(({ label, lines }) => [label, ...lines].join('\n  '))
    const opening = message && told[0]?.startsWith(message) ? undefined : withErrorName(name, message)
    const read = readThrown(texts) ?? readNotTrue(texts)
    return {
      ...draft,
      ...read,
      message: [opening, ...(read ? [read.message] : told)].filter(Boolean).join('\n'),
    }
  },
}

interface Labelled {
  label: string
  lines: string[]
}

/** The labels above an error that was thrown. */
const THROWN =
  /^(?:Rejected promise returned by test|Error thrown in test|Function threw|(?:Returned )?promise rejected with)/i

/** The error in place of the words around it, and what `t.throws()` asked of its message. Undefined for other texts. */
function readThrown([first, asked]: readonly Labelled[]): Draft | undefined {
  const error = first && THROWN.test(first.label) ? readValue(first) : undefined
  const words = error && propertyOf(error, 'message')
  if (!error || !isContainer(error) || !isString(words)) return undefined
  if (asked) {
    const expected = readValue(asked)
    if (asked.label === 'Expected message to equal:')
      return expected && otherThrownText(expected, words, 'be')
    return expected?.type === 'RegExp' ? { expected, actual: error, comparison: 'throws' } : undefined
  }
  const fields = error.members.flatMap(({ key, value }): [string, Value][] =>
    isString(key) && value !== words ? [[key.text, value]] : [],
  )
  return { message: withErrorName(error.name, words.text), extra: fields }
}

/** As words, every failed `t.true()` would have the same message, and be taken for one cause. */
function readNotTrue([first]: readonly Labelled[]): Draft | undefined {
  const [, exactly, loosely] =
    /^Value is not (?:`(true|false)`|(truthy|falsy)):$/.exec(first?.label ?? '') ?? []
  const actual = first && (exactly ?? loosely) ? readValue(first) : undefined
  if (!actual) return undefined
  if (exactly) return { actual, expected: scalar('boolean', exactly), comparison: 'equal' }
  return { actual, comparison: loosely === 'truthy' ? 'truthy' : 'falsy' }
}

/** ava draws a line end in a string as a picture, and indents the next line as far as the string's key. */
const readValue = ({ lines }: Labelled) =>
  readPrinted(lines.join('\n').replace(lines.at(-1) === '}' ? /␊\n {2}/g : /␊\n/g, '\n'), { lenient: true })

/** `at` has a frame on each line. ava 5 shortens the path inside a URL, which leaves `file://test/a.mjs`. */
function takePlace(diagnostics: Diagnostics): Draft {
  const frames = diagnostics.takeText('at')?.replace(/file:\/\/(?!\/)/g, '') ?? ''
  const location = !frames.includes('\n') && parseFrame(frames).location
  // After a message of several lines, ava takes its second line for the place.
  return location ? { location } : { stack: /:\d/.test(frames) ? frames : undefined }
}

function readDifference(lines: string[]): Draft {
  // ava draws a line end as a picture, before the real one.
  const plain = lines.map((line) => line.replace(/␊$/, '').replaceAll('␍', '\r'))
  return readDiffLines(plain, { minus: 'actual', margin: 2, quoted: true })
}
