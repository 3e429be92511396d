import type { Wrapper } from '../wrapper.js'

/** How Perl, Deno and mocha say that a file died. A harness may say so too, and better, so these are a last resort. */
export const interpreters: Wrapper = {
  words: [
    [
      /^BEGIN failed--compilation aborted at |^Execution of .* aborted due to compilation errors\.$/,
      'run-died',
    ],
    [/^# Looks like your test exited with [1-9]|^# No tests run!$/, 'run-died'],
    [/^error: Uncaught |^ Exception during run: /, 'run-died'],
  ],
}
