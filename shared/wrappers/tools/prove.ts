import type { Wrapper } from '../wrapper.js'

/** `prove -v` names each file above its TAP, and follows that with a verdict of its own. */
export const prove: Wrapper = {
  // `t/cart.t ... ` or `basic ..`, but not a log such as `db-setup ...`, with three dots and no space after them.
  section:
    /^(?:\[[\d:]+\] )?(?![^\s/]+ \.{3}$|[^\s/.]+ \.{3,} skipped: )(\S{0,300}[/\\._\d-][\w-]{1,100}|[\w.-]{1,100}\/.{1,300}\.\w+|\S{1,100}(?= \.\.(?!\.))) \.{2,}(?:\s*$| (?=skipped: ))/,
  messages: [
    [/^ {2}Non-zero wait status: /, 'run-died'],
    [/^Result: FAIL$|^FAILED--Further testing stopped/, 'run-failed'],
    [/^(?:All tests successful\.|Result: PASS|Files=\d+, Tests=\d+, .*)$/, 'banner'],
  ],
  ownMessages: [
    [/^ok(?: +\d+ ms\b.*)?$/, 'done'],
    [/^skipped: (.*)/, 'skipped'],
    [/^Dubious, test returned 255 /, 'died'],
    [
      /^Dubious, test returned |^(?:Failed \d+\/\d+ subtests|No subtests run|All \d+ subtests passed) ?$/,
      'failed',
    ],
  ],
  hidesTap: [
    /^Files=\d+, Tests=[1-9]\d*, /,
    'This is the summary of prove, which prints TAP only with -v: use prove -v 2>&1.',
    'prove -v',
  ],
}
