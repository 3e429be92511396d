import type { Dialect } from '../failure/diagnostics/diagnostics.js'
import { placedBy } from '../failure/diagnostics/place-in-text.js'
import type { Producer } from './producer.js'

const PLACE = /^(?:\w+: )?(?:EXPECTATION|ASSERTION) FAILED at ([^\n:]+):(\d+)$\n?/m

/** KUnit names the place on the line above its message. */
export const kunitFailures: Dialect = placedBy(PLACE)

function withTapDirective(point: string): string {
  if (/^ok [^#]* # (?:TIMEOUT|ERROR)\b/.test(point)) return `not ${point}`
  return point.replace(/^((?:not )?ok [^#]* # )XFAIL\b/, '$1TODO')
}

/** The Linux kernel's KTAP, as KUnit prints it. Early versions call it TAP 14. */
export const kunit: Producer = {
  signs: { version: /^KTAP /, comment: /^\w+: (?:EXPECTATION|ASSERTION) FAILED at / },
  habits: {
    details: 'before',
    headings: 'known-only',
    subtestPlans: false,
    rewritePoint: withTapDirective,
    // `ok # XFAIL` is a test that failed as expected.
    todoHasPassed: () => false,
  },
  comments: [[/^(?:module|speed): \S+$/, 'remark']],
  unmistakableComments: [[/^\S+: pass:\d+ fail:\d+ skip:\d+ total:\d+$/, 'boilerplate']],
}
