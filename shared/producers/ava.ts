import type { Diagnostics, Dialect } from '../failure/diagnostics/diagnostics.js'
import { hasChanges, readDiffLines } from '../failure/diffs/read-diff.js'
import type { Draft } from '../failure/draft.js'
import { parseFrame } from '../failure/frames.js'
import { withErrorName } from '../failure/messages/error-name.js'
import { fieldText } from '../failure/yaml/field-value.js'
import type { Producer } from './producer.js'

const HOOK = /^(?:.{1,500} › )?(?:before|after)(?:Each)?(?:\.always)? hook(?: for |$)/

/**
 * When a hook logs something, ava prints the hook's title as a comment. It must not be taken for a heading:
 *
 *     # cart › beforeEach hook for adds up
 */
export const ava: Producer = {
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
    const told: string[] = []

    const details = diagnostics.peek('details') ?? diagnostics.peek('values')
    const labelled = details && !details.inline.trim() ? diagnostics.within(details) : undefined
    if (details && labelled && !labelled.text) {
      diagnostics.take(details.key)
      for (const field of labelled.fields) {
        const lines = fieldText(field).split('\n')
        if (field.key.startsWith('Difference') && hasChanges(lines))
          draft = { ...draft, ...readDifference(lines) }
        else told.push(`${field.key}\n${lines.map((line) => `  ${line}`).join('\n')}`)
      }
    }
    const opening = message && told[0]?.startsWith(message) ? undefined : withErrorName(name, message)
    return { ...draft, message: [opening, ...told].filter(Boolean).join('\n') }
  },
}

/** `at` has a frame on each line. ava 5 shortens the path inside a URL, which leaves `file://test/a.mjs`. */
function takePlace(diagnostics: Diagnostics): Draft {
  const frames = diagnostics.takeText('at')?.replace(/file:\/\/(?!\/)/g, '') ?? ''
  const location = !frames.includes('\n') && parseFrame(frames).location
  return location ? { location } : { stack: frames }
}

function readDifference(lines: string[]): Draft {
  // ava draws a line end as a picture, before the real one.
  const plain = lines.map((line) => line.replace(/␊$/, '').replaceAll('␍', '\r'))
  return readDiffLines(plain, { minus: 'actual', margin: 2, quoted: true })
}
