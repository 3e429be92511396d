import type { Wrapper } from '../wrapper.js'

/** `pnpm -r` puts a package's folder and the script before each line. */
export const pnpm: Wrapper = {
  // A folder may have any name, but one with a space has to be plainly a path.
  label: /^((?:[\w@./+\u00c0-\u1fff\u3040-\ud7ff-]+|[\w@.+-]+\/[^:\t]{1,200}?) [\w:.-]+):(?: |$)/,
  // Several scripts of a package may run at once, as with `pnpm run /^test:/`. They are read apart, but share a group.
  // `. test:unit` is at the root, and is called by its script.
  titleOf: (name) => name.replace(/^\. (?!test$)/, '').replace(/ \S+$/, ''),
  sign: /^Scope: .* workspace projects$/,
  messages: [
    [/^\s?\[?ELIFECYCLE\]?\s/, 'failed'],
    [/^(?:Error: |\s?\[?)ERR_PNPM_RECURSIVE_(?:RUN_FIRST_|EXEC_FIRST_)?FAIL\b/, 'run-failed'],
    [/^\s?\[?ERROR\]?\s+(@?[^\s@]+)@\S* \S+: `/, 'failed'],
    [/^Scope: .* workspace projects$|^[^\s:]+ [\w:.-]+\$ /, 'banner'],
  ],
  ownMessages: [
    [/^Done$/, 'done'],
    [/^Failed$/, 'failed'],
  ],
}
