import { join } from 'node:path'
import { closeSync, openSync, textOf, writeAll, writeText } from '../../files/unstubbed-fs.js'
import { parseJson } from '../../text/parse-json.js'
import type { RerunPlan } from '../rerun/selection.js'

// The files through which the command and its runners tell each other what does not fit a variable or an event.

/** What became of one runner. */
export interface RunnerNote {
  /** Such as `jest 30.5.2`. */
  runner: string
  cwd: string
  /** The arguments that it was started with in the end. */
  args?: readonly string[]
  /** Why we did not attach to it, as the end of "It was left alone, since …". */
  leftAlone?: string
  /** What would get its tests counted. */
  advice?: string | undefined
  /** Of one that has run its tests. This comes in a note of its own. */
  exitCode?: number
  /** Why it ran more than the failed tests in a rerun, as a sentence. */
  ranMore?: string
  /** In a rerun, it left no test out. */
  ranAll?: boolean
}

const PLAN = 'rerun.json'
const NOTES = 'notes.jsonl'

export const writePlan = (folder: string, plan: RerunPlan): void =>
  writeText(join(folder, PLAN), JSON.stringify(plan))

/** Undefined unless this is a rerun. */
export const readPlan = (folder: string): RerunPlan | undefined =>
  parseJson(textOf(join(folder, PLAN))) as RerunPlan | undefined

/** A note is never worth stopping a runner for. */
export function addNote(folder: string, note: RunnerNote): void {
  try {
    const descriptor = openSync(join(folder, NOTES), 'a')
    writeAll(descriptor, `${JSON.stringify(note)}\n`)
    closeSync(descriptor)
  } catch {
    // The command has ended, and its folder is gone.
  }
}

/** For a program that is left alone to run tests. Its exit code may be the only sign of them, as in `jest > log`. */
export function noteExit(folder: string, { runner, cwd }: RunnerNote): void {
  // mocha sets its code in a listener of its own, which would come after one of ours.
  const { emit } = process
  process.emit = ((event: string, ...args: unknown[]) => {
    const result = Reflect.apply(emit, process, [event, ...args])
    if (event === 'exit') addNote(folder, { runner, cwd, exitCode: Number(process.exitCode ?? args[0]) })
    return result
  }) as typeof emit
}

export const readNotes = (folder: string): RunnerNote[] =>
  textOf(join(folder, NOTES))
    .split('\n')
    .flatMap((line) => (parseJson(line) as RunnerNote | undefined) ?? [])

/** Counts one more start under this `key`, and gives its number, from 1. Runners that start together get different ones. */
export function countStart(folder: string, key: string): number {
  for (let number = 1; ; number++) {
    try {
      closeSync(openSync(join(folder, `${key}-${number}`), 'wx'))
      return number
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error
    }
  }
}
