import type { Dialect } from '../failure/diagnostics/diagnostics.js'
import { locationOf } from '../failure/frames.js'
import type { Producer } from './producer.js'

const PLACE = /^ *([^\s:]+\.[ch]):(\d+):\w+:(?=\S)/m
const PROGRESS = /^ *(?:(?:RUN|FAIL) {2,}\S+(?: \.\.\.)?|\w+: Test (?:terminated by assertion|failed))$\n?/gm

/** The kernel's kselftest_harness.h writes `file:line:test:message`, between lines that only repeat the point. */
export const kselftestFailures: Dialect = {
  recognizes: ({ text }) => PLACE.test(text),

  read(diagnostics) {
    const [, file = '', line] = diagnostics.cut(PLACE) ?? []
    diagnostics.text = diagnostics.text.replace(PROGRESS, '')
    return { location: locationOf(file, line) }
  },
}

/** The Linux kernel's selftests, from their runner or from one program. All that a test prints is above its point. */
export const kselftest: Producer = {
  signs: {
    comment:
      /^selftests: [\w./-]+: \S+$|^timeout set to \d+$|^Starting \d+ tests from \d+ test cases\.$|^ RUN {5,}\S+ \.\.\.$/,
  },
  onlyIf: ({ planned }) => planned,
  habits: { details: 'before', headings: 'known-only' },
  comments: [
    [
      /^ (?:RUN {5,}\S+ \.\.\.| +(?:OK|FAIL) {2}\S+)$|^timeout set to \d+$|^selftests: \S+: \S+$/,
      'boilerplate',
    ],
    [/^(?:PASSED|FAILED): \d+ \/ \d+ tests passed\.$/, 'boilerplate'],
    [/^Starting \d+ tests from /, 'remark'],
  ],
  unmistakableComments: [
    [/^Totals: pass:\d+ fail:\d+ |^Pass \d+ Fail \d+ Xfail \d+ /, 'boilerplate'],
    [/^Planned tests != run tests |^\d+ skipped test\(s\) detected\./, 'remark'],
  ],
}

const COMPLAINT =
  /\b(?:[Ff]ailed|FAIL|[Cc]an(?:not|'t)|[Cc]ould(?: not|n't)|[Uu]nable to|[Uu]nexpected|mismatch|timed out|[Nn]o such|denied|not (?:permitted|supported|found)|Invalid argument|errno|E(?:PERM|NO[A-Z]+|INVAL|ACCES|FAULT|BUSY|EXIST|AGAIN|IO|BADF))\b|\b[Ee]rror:| != /
const UNDASHED = /^not ok \d+ [^-]/

/**
 * A selftest with no harness has no sure sign before its last line. So it is known by its shape: a version line,
 * the plan first, no dash in a point, and a complaint such as `# mmap failed` right above its first failure.
 */
export const plainKselftest: Producer = {
  signs: { firstFailure: UNDASHED },
  onlyIf: ({ versioned, planned, comment = '' }) => versioned && planned && COMPLAINT.test(comment),
  habits: { details: 'before', headings: 'known-only' },
}

/**
 * As `plainKselftest`, but the comment is no complaint. It may be a heading, or the details of the point on either
 * side.
 */
export const possibleKselftest: Producer = {
  signs: { firstFailure: UNDASHED },
  onlyIf: ({ versioned, planned, comment }) => versioned && planned && !!comment && !COMPLAINT.test(comment),
  habits: { details: 'unsure' },
  comments: [[/^ {2}|^(?:[Ee]xpected|[Aa]ctual|[Gg]ot):|^Failed test\b/, 'detail-of-previous']],
}
