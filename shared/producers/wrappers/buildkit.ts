import type { Wrapper } from './wrapper.js'

/** `docker build` numbers its steps, and counts the seconds of each. */
export const buildkit: Wrapper = {
  stamp: /^#\d+ \d+\.\d+(?: |$)/,
  words: [[/^ERROR: failed to (?:build|solve): /, 'run-failed']],
}
