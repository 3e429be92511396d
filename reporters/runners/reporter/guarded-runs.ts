import type { Pipeline } from '../../../shared/run/pipeline.js'
import { messageOf } from '../../../shared/text/words.js'
import { removeTraces } from '../hand-over/offer.js'
import { STDERR } from '../process/real-process.js'
import { RunnerRun } from '../results/runner-run.js'
import type { Host, RunnerSetup } from './runner-side.js'

/** Starts one reporter's runs, and sees to it that an error in our code neither stops the tests nor changes their verdict. */
export function guardedRuns(openPipeline: (setup: RunnerSetup) => Pipeline): Pick<Host, 'newRun' | 'guard'> {
  let run: RunnerRun | undefined
  let hasComplained = false

  function survive(error: unknown): undefined {
    try {
      if (run && !run.ended) return void run.survive(error)
    } catch {
      // Not even that works, so it is said on standard error.
    }
    if (hasComplained) return
    hasComplained = true
    // With no report at all, this line is the command's only sign that there were tests.
    process.once('exit', (code) =>
      STDERR.write(
        `tap-report failed inside the runner: ${messageOf(error)}\nBy the runner's exit code, ${code ? 'tests failed' : 'all tests passed'}.\n`,
      ),
    )
  }

  return {
    newRun(setup) {
      run = new RunnerRun(openPipeline(setup))
      if (setup.mayHandOver !== false) removeTraces()
      return run
    },
    guard:
      (call) =>
      (...args) => {
        try {
          const result = call(...args)
          return result instanceof Promise ? result.catch(survive) : result
        } catch (error) {
          return survive(error)
        }
      },
  }
}
