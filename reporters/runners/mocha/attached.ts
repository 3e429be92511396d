import { isOurs, printsTap } from '../attach/reporter-names.js'
import { attached, removeTraces } from '../hand-over/offer.js'
import { attachedReporter } from '../reporter/attached-reporter.js'
import {
  chosenReporter,
  loadReporter,
  type MochaReporter,
  type MochaReporterClass,
} from './project-reporter.js'
import { mochaSide } from './reporter.js'

const TERMINAL_REPORTERS = ['spec', 'dot', 'nyan', 'landing', 'list', 'progress', 'min', 'github-actions']

/** mocha takes only one reporter, and has been given this one in place of the project's. */
function reporterInPlaceOf(chosen: string): MochaReporterClass {
  if (printsTap(chosen) || isOurs(chosen)) return loadReporter(chosen)
  const Ours = attachedReporter(mochaSide) as unknown as MochaReporterClass
  return TERMINAL_REPORTERS.includes(chosen.toLowerCase()) ? Ours : both(Ours, loadReporter(chosen))
}

/** The project's reporter may write a file. It ends first, so that what it prints is among the run's logs. */
function both(Ours: MochaReporterClass, Theirs: MochaReporterClass): MochaReporterClass {
  return class {
    readonly #ours: MochaReporter
    readonly #theirs: MochaReporter

    constructor(runner: unknown, options: unknown) {
      this.#ours = new Ours(runner, options)
      this.#theirs = new Theirs(runner, options)
    }

    done(failures: number, exit: (failures: number) => void): void {
      const endOurs = (count = failures) => (this.#ours.done ? this.#ours.done(count, exit) : exit(count))
      if (this.#theirs.done) this.#theirs.done(failures, endOurs)
      else endOurs()
    }
  }
}

// mocha loads its reporter after its config, and before any test file.
removeTraces()
const Reporter = reporterInPlaceOf(chosenReporter(attached()?.args ?? []))

export { Reporter as default, Reporter as 'module.exports' }
