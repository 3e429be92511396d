import type { Wrapper } from './wrapper.js'

/** `pnpm -r` puts a package's folder and the script before each line. */
export const pnpm: Wrapper = {
  label: /^([\w@./-]+) [\w:.-]+:(?: |$)/,
  words: [
    [/^\s?\[?ELIFECYCLE\]?\s/, 'failed'],
    [/^(?:Error: |\s?\[?)ERR_PNPM_RECURSIVE_(?:RUN_FIRST_|EXEC_FIRST_)?FAIL\b/, 'run-failed'],
    [/^Scope: .* workspace projects$|^[^\s:]+ [\w:.-]+\$ /, 'banner'],
  ],
  ownWords: [
    [/^Done$/, 'done'],
    [/^Failed$/, 'failed'],
  ],
}
