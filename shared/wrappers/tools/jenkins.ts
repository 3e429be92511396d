import type { Wrapper } from '../wrapper.js'

/** Jenkins's console puts the time and two spaces before each line of a pipeline. */
export const jenkins: Wrapper = {
  stamp: /^\d\d:\d\d:\d\d(?:\.\d+)?(?: {2}| ?$)/,
  messages: [
    [/^Finished: FAILURE$/, 'run-failed'],
    [/^\[Pipeline\] /, 'banner'],
  ],
}
