import type { Wrapper } from '../wrapper.js'

/** If a file throws as it loads, karma prints `Firefox 128.0 (Linux x86_64) ERROR`, the error, and the plan `1..0`. */
export const karma: Wrapper = {
  messages: [[/^[A-Z][\w ]{1,40} \d[\d.]* \([^()]+\) ERROR$/, 'run-died']],
}
