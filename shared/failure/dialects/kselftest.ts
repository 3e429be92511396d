import type { Dialect } from '../diagnostics.js'
import { locationOf } from '../frames.js'

const PLACE = /^ *([^\s:]+\.[ch]):(\d+):\w+:(?=\S)/m
const PROGRESS = /^ *(?:(?:RUN|FAIL) {2,}\S+(?: \.\.\.)?|\w+: Test (?:terminated by assertion|failed))$\n?/gm

/** The kernel's kselftest_harness.h writes `file:line:test:message`, between lines that only repeat the point. */
export const kselftest: Dialect = {
  recognizes: ({ text }) => PLACE.test(text),

  read(diagnostics) {
    const [, file = '', line] = diagnostics.cut(PLACE) ?? []
    diagnostics.text = diagnostics.text.replace(PROGRESS, '')
    return { location: locationOf(file, line) }
  },
}
