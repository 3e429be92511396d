import type { Producer } from './producer.js'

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
