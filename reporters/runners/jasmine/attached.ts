import { namePattern } from '../../../shared/run/rerun/selection.js'
import { attached, removeTraces } from '../hand-over/offer.js'
import { captureLines } from '../process/capture-output.js'
import { STDOUT } from '../process/real-process.js'
import { silenceReporters } from '../process/silence-reporters.js'
import { attachedReporter } from '../reporter/attached-reporter.js'
import type { RunnerSide } from '../reporter/runner-side.js'
import { failedSpecs, isParallel } from './narrow.js'
import { jasmineRuns, jasmineSide } from './reporter.js'
import type { JasmineEnv, Started } from './types.js'

const CONSOLE_REPORTER = /\/(?:jasmine|@jasminejs\/reporters)\/lib\/(?:reporters\/)?console_reporter\.js$/
const SPEC_REPORTER = /\/node_modules\/jasmine-(?:spec|console)-reporter\//
const OPENS_TAP = /^(?:TAP version \d+|1\.\.\d+)$/m

const side: RunnerSide = {
  ...jasmineSide,
  methods(host) {
    const methods = jasmineSide.methods?.(host)
    const hasSeenTap = watchForTap()
    return {
      ...methods,
      jasmineStarted(started: Started) {
        // A reporter that the project has added may print TAP, or be one of ours.
        if (!hasSeenTap() && jasmineRuns().size === 0) methods?.jasmineStarted?.(started as never)
        // The run has taken over the streams.
        for (const theirs of [CONSOLE_REPORTER, SPEC_REPORTER]) silenceReporters(theirs)
      },
    }
  },
}

/** Watches the output until the function that it gives is called. */
function watchForTap(): () => boolean {
  let hasSeen = false
  const capture = captureLines('stdout', (lines) => {
    hasSeen ||= OPENS_TAP.test(lines)
    STDOUT.write(lines)
  })
  process.once('exit', capture.flush)
  return () => {
    capture.stop()
    return hasSeen
  }
}

const Reporter = attachedReporter(side)

/** jasmine loads this file as its last helper, and then the specs. */
function joinAsHelper(env: JasmineEnv): void {
  const { rerun, args = [] } = attached() ?? {}
  env.addReporter(new Reporter())
  silenceReporters(CONSOLE_REPORTER)
  const specs = rerun && failedSpecs(rerun, args)
  if (!specs) return
  const wanted = new RegExp(namePattern(specs, ' '))
  const { specFilter } = env.configuration()
  env.configure({ specFilter: (spec) => specFilter(spec) && wanted.test(spec.getFullName()) })
}

removeTraces()
try {
  if (!isParallel(process.argv)) joinAsHelper(Reflect.get(globalThis, 'jasmine').getEnv())
} catch {
  // A helper that throws would stop the run. jasmine's own report, or all of its specs, will do.
}

export { Reporter as default, Reporter as 'module.exports' }
