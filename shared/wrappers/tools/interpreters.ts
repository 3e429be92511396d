import type { Wrapper } from '../wrapper.js'

/** How Perl, Deno and mocha say that a file died. prove may say so too, with the file's name, and is preferred. */
export const interpreters: Wrapper = {
  messages: [
    [
      /^BEGIN failed--compilation aborted at |^Execution of .* aborted due to compilation errors\.$/,
      'run-died',
    ],
    [/^# Looks like your test exited with [1-9]|^# No tests run!$/, 'run-died'],
    [/^error: Uncaught |^ Exception during run: /, 'run-died'],
  ],
}
