const PAUSE = /^waiting \d+ms$/

/**
 * A call that waits tries again and again, and logs each try with a count:
 *
 *     - waiting for getByRole('button')
 *       2 × waiting for element to be visible, enabled and stable
 *       - waiting 20ms
 *
 * This keeps each line once, so that tests which waited for the same thing say the same.
 */
export function withBriefCallLog(message: string): string {
  const [words = '', ...rest] = message.split(/^Call log:\n/m)
  const lines = rest
    .join('')
    .split('\n')
    .map((line) => line.trim().replace(/^(?:- |\d+ × )/, ''))
    .filter((line) => line && !PAUSE.test(line))
  return [words.trimEnd(), '', 'Call log:', ...[...new Set(lines)].map((line) => `  ${line}`)].join('\n')
}
