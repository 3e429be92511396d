import { isOurs, printsTap } from '../attach/reporter-names.js'
import { attached, removeTraces } from '../hand-over/offer.js'
import { silenceReporters } from '../process/silence-reporters.js'
import { attachedReporter } from '../reporter/attached-reporter.js'
import type { RunnerSide } from '../reporter/runner-side.js'
import { narrowPlaywright } from './narrow.js'
import { playwrightSide } from './reporter.js'
import type { PlaywrightConfig, Preprocessing, Suite } from './types.js'

const TERMINAL_REPORTERS = /^(?:List|Line|Dot|Failures|GitHub)Reporter .*\/playwright\/lib\//

/** Playwright has this reporter after those of its config. */
const side: RunnerSide = {
  methods(host) {
    const methods = playwrightSide.methods?.(host)
    return {
      ...methods,
      preprocess(tests: Preprocessing) {
        const { rerun } = attached() ?? {}
        if (rerun) narrowPlaywright(tests, rerun)
      },
      onBegin(config: PlaywrightConfig, suite: Suite) {
        // The JSON reporter writes this list into its file.
        const at = config.reporter.findIndex(([name]) => name.endsWith('playwright-attached.js'))
        if (at >= 0) config.reporter.splice(at, 1)
        const hasOne = config.reporter.some(([name]) => isOurs(name) || printsTap(name))
        if (!hasOne) methods?.onBegin?.(config as never, suite as never)
        // The run has taken over the streams.
        silenceReporters(TERMINAL_REPORTERS)
      },
    }
  },
}

// Playwright loads its reporters after its config, and before any set-up, server or test file.
removeTraces()
silenceReporters(TERMINAL_REPORTERS)
const Reporter = attachedReporter(side)

export { Reporter as default, Reporter as 'module.exports' }
