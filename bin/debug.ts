import type { RunnerNote } from '../shared/run/hand-over/shared-folder.js'
import { asTyped } from '../shared/text/as-typed.js'

/** For `--debug`: a line for each runner that the command started. */
export function debugLines(notes: readonly RunnerNote[], attach: boolean): string[] {
  if (!attach) return ['debug: attaching is turned off, so no runner was looked for']
  if (notes.length === 0)
    return [
      'debug: the command started no runner that tap-report knows, or none in a Node process that it could reach',
    ]
  return notes
    .filter(({ exitCode }) => exitCode === undefined)
    .map(({ runner, cwd, args, leftAlone, ranMore }) => {
      const what = args
        ? `was attached to, with the arguments: ${asTyped(args)}`
        : `was left alone, since ${leftAlone}`
      return `debug: ${ranMore ?? `${runner} in ${cwd} ${what}`}`
    })
}
