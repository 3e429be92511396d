import { removeTraces } from '../hand-over/offer.js'
import type { Methods, RunnerSide } from '../reporter/runner-side.js'
import { PlaywrightAdapter } from './adapter.js'
import type { PlaywrightConfig, RunResult, Suite, TestCase, TestError } from './types.js'

export const playwrightSide: RunnerSide = {
  methods({ args: [given], newRun }): Methods | undefined {
    const { configDir, ...rest } = Object(given)
    if (typeof configDir !== 'string') return undefined
    // Playwright lists the tests itself, unless some reporter says that it prints.
    if (process.argv.includes('--list')) return { printsToStdio: () => false }
    // Its own options start with an underscore.
    const options = Object.fromEntries(Object.entries(rest).filter(([name]) => !name.startsWith('_')))
    // A global set-up and a web server start before the run begins.
    removeTraces()
    let adapter: PlaywrightAdapter | undefined
    return {
      printsToStdio: () => true,
      onBegin(config: PlaywrightConfig, root: Suite) {
        adapter = new PlaywrightAdapter(newRun({ runner: 'playwright', options }), config, root)
      },
      onTestBegin: (test: TestCase) => adapter?.testStart(test),
      onStdOut: (text: string | Buffer, test?: TestCase) => adapter?.log('log', text, test),
      onStdErr: (text: string | Buffer, test?: TestCase) => adapter?.log('stderr', text, test),
      onTestEnd: (test: TestCase) => adapter?.testEnd(test),
      onError: (error: TestError) => adapter?.error(error),
      // Playwright would take a `status` in the answer for its own.
      onEnd: async (result: RunResult) => void (await adapter?.end(result)),
    }
  },
}
