import type { Wrapper } from '../wrapper.js'

/** A time of day and one space, as from `ts` or a freestyle job of Jenkins. */
export const clock: Wrapper = {
  stamp: /^(?:[A-Z][a-z]{2} [ \d]\d )?\d\d:\d\d:\d\d(?:\.\d+)?(?: |$)/,
}
