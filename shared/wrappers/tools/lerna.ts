import type { Wrapper } from '../wrapper.js'

/** lerna and nx put a package's name before each line, when they stream. */
export const lerna: Wrapper = {
  label: /^(@?[\w./-]+):(?: |$)/,
  sign: /^lerna notice cli |^ *(?:> +)?(?:NX|Lerna \(powered by Nx\)) +Running target/,
  packageBanner: /^> nx run ([^\s:]+)/,
  messages: [
    [/^> nx run (\S+)/, 'starts'],
    [/^lerna ERR! .* exited [1-9]\d* in '(.+)'$/, 'failed'],
    [
      /^lerna ERR! .*\bexited [1-9]|^ *(?:> +)?(?:NX|Lerna \(powered by Nx\)) +(?:Running targets? .* failed|.* \d+ failed)$|^ *Failed tasks:$/,
      'run-failed',
    ],
    [/^lerna (?:notice|info|success) /, 'banner'],
  ],
}
