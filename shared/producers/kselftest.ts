import type { Dialect } from '../failure/diagnostics.js'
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
    [/^ (?:RUN {5,}\S+ \.\.\.| +(?:OK|FAIL) {2}\S+)$|^timeout set to \d+$|^selftests: \S+: \S+$/, 'trailer'],
    [/^(?:PASSED|FAILED): \d+ \/ \d+ tests passed\.$|^Totals: pass:\d+ /, 'trailer'],
    [/^Starting \d+ tests from /, 'remark'],
  ],
}
