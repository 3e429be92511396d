import { ATTACHED, type RunnerSide } from '../reporter/runner-side.js'
import { followMocha } from './adapter.js'
import type { MochaOptions, MochaRunner } from './types.js'

/** mocha passes its runner to the constructor. */
export const mochaSide: RunnerSide = {
  methods({ name, args, newRun, guard }) {
    const [runner, options = {}] = args as [MochaRunner?, MochaOptions?]
    if (typeof runner?.once !== 'function') return undefined
    // If the command has attached us, the reporter's options were meant for the project's own.
    const run = newRun({ runner: 'mocha', options: name === ATTACHED ? {} : reporterOptionsOf(options) })
    const end = guard(followMocha(runner, options, run, guard))
    return {
      /** mocha waits for this, even with `--exit`. */
      done(failures: number, exit: (failures: number) => void) {
        void Promise.resolve(end(failures)).then(() => exit(failures))
      },
    }
  },
}

/** Our options, and those of mocha's own flags that mean the same. */
function reporterOptionsOf({ color, fullTrace, reporterOption, reporterOptions }: MochaOptions): object {
  return { color, fullStack: fullTrace || undefined, ...(reporterOption ?? reporterOptions) }
}
