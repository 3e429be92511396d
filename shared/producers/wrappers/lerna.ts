import type { Wrapper } from './wrapper.js'

/** lerna and nx put a package's name before each line, when they stream. */
export const lerna: Wrapper = {
  label: /^(@?[\w./-]+):(?: |$)/,
  words: [
    [/^> nx run (\S+)/, 'starts'],
    [
      /^lerna ERR! .*\bexited [1-9]|^ *(?:> +)?(?:NX|Lerna \(powered by Nx\)) +(?:Running targets? .* failed|.* \d+ failed)$|^ *Failed tasks:$/,
      'run-failed',
    ],
    [/^lerna (?:notice|info|success) /, 'banner'],
  ],
}
