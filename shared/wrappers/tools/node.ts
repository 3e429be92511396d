import type { Wrapper } from '../wrapper.js'

/** Node ends the dump of an uncaught error with its version. */
export const node: Wrapper = {
  messages: [[/^Node\.js v\d+\.\d+\.\d+$/, 'crashed']],
}
