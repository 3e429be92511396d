import type { Dialect } from '../failure/diagnostics/diagnostics.js'
import { locationOf } from '../failure/frames.js'
import { type Producer, timeIn } from './producer.js'

const PLACE = /^[( ]in test file (.+), line (\d+)\)$/m

/** bats says where a test failed in its comments, or with `--formatter tap13` in `message`. */
export const batsFailures: Dialect = {
  recognizes: (diagnostics) =>
    PLACE.test(diagnostics.text) ||
    !!diagnostics.peek('message')?.body.some((line) => line.includes('in test file ')),

  read(diagnostics) {
    diagnostics.text = [diagnostics.takeText('message'), diagnostics.text].filter(Boolean).join('\n')
    const [, file, line] = PLACE.exec(diagnostics.text) ?? []
    // When it is the end of a longer trace through helpers, the line stays.
    diagnostics.cut(/^\(in test file .+\)\n */m)
    return { location: file ? locationOf(file, line) : undefined }
  },
}

const OPENS_FAILURE = /^\((?:in test file|from function) /

/** `bats --timing` ends every name with its time. */
export const bats: Producer = {
  signs: { point: / in \d{1,9}ms(?: # skip.*)?$/ },
  onlyIf: ({ versioned, planned, points }) => !versioned && planned && points === 0,
  habits: { headings: 'known-only', readName: timeIn(/ in (\d{1,9})ms$/) },
  failedIn: (name) => (/^(?:setup|teardown)_(?:file failed|suite)$/.test(name) ? 'hook' : undefined),
  unmistakableComments: [
    [OPENS_FAILURE, 'detail-of-previous'],
    [/^bats warning:/, 'remark'],
  ],
}

/**
 * bats has no headings. A comment above a point is a note that the test wrote:
 *
 *     # only 3 MB are left
 *     not ok 2 checks free space
 *     # (in test file a.bats, line 4)
 */
export const failingBats: Producer = {
  signs: { comment: OPENS_FAILURE },
  habits: { headings: 'known-only' },
}

/** Before any failure, bats shows only by how it begins. A producer that has headings would have begun with one. */
export const possibleBats: Producer = {
  signs: { point: /^(?:not )?ok 1 [^-#]/ },
  onlyIf: ({ versioned, planned, points, comment }) =>
    !versioned && planned && points === 0 && comment === undefined,
  habits: failingBats.habits,
}
