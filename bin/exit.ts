import { cleanLines } from '../shared/terminal/clean.js'

export const EXIT = { green: 0, red: 1, unusable: 2 }

/** Trouble of our own never hides a red run. */
export function exitCodeOf(ok: boolean, failedOurselves: boolean): number {
  if (!ok) return EXIT.red
  return failedOurselves ? EXIT.unusable : EXIT.green
}

export function complain(message: string): void {
  process.stderr.once('error', () => {}).write(`tap-report: ${cleanLines(message).join('\n')}\n`)
}
