import type { Wrapper } from '../wrapper.js'

/** `docker build` numbers its steps, which may run side by side, and counts the seconds of each. */
export const buildkit: Wrapper = {
  label: /^(#\d+) \d+\.\d+(?: |$)/,
  messages: [[/^ERROR: failed to (?:build|solve): /, 'run-failed']],
}
