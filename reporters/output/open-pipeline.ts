import { checkoutAt } from '../../shared/files/checkout.js'
import { codeVersionAt } from '../../shared/history/code-version.js'
import { duringRunsIn } from '../../shared/run/kept/during-runs.js'
import { Keeper } from '../../shared/run/kept/keeper.js'
import { lastSize } from '../../shared/run/kept/last-size.js'
import { Pipeline, type PipelineOptions } from '../../shared/run/pipeline.js'
import type { Listener } from '../../shared/run/run.js'
import type { Printer } from './printer.js'
import { openPrinters, type ReportSetup } from './printers.js'

export interface PipelineSetup
  extends Omit<ReportSetup, 'canRerun'>,
    Omit<PipelineOptions, 'checkout' | 'codeVersion' | 'lastSize'> {
  cwd: string
  /** What tap-report was told to run. */
  command?: string[] | undefined
  runnerFlags?: string[] | undefined
  /** Its runners are attached to, so `--failed` can ask them for some of their tests. */
  attach?: boolean
  /** True while tests in our process have mocked the file system. */
  filesAreMocked?(): boolean
  /** Gives all that follows a run. The first of the `printers` is the main reporter's. */
  listeners(printers: Printer[]): Listener[]
}

/** Opens the outputs, and gives the pipeline that leads to them and to the user's cache. For the command and the runners. */
export function openPipeline(setup: PipelineSetup): Pipeline {
  const { cwd, command, reporter, files = [], keep, clock, rerun } = setup
  let keeper: Keeper | undefined
  const printers = openPrinters({
    ...setup,
    // A runner that watches will run the tests again by itself.
    canRerun: () => !!command && !!setup.attach && !pipeline.watch && !!keeper?.isKeeping,
  })
  function listeners(): Listener[] {
    const isReplay = () => !command && pipeline.isReplay
    keeper = keep
      ? new Keeper({
          cwd,
          command,
          runnerFlags: setup.runnerFlags,
          wasOnlyRead: !clock,
          isReplay,
          mustWait: setup.filesAreMocked,
        })
      : undefined
    return [...setup.listeners(printers()), ...(keeper ? [keeper] : [])]
  }
  const checkout = checkoutAt(cwd)
  const isSaved = keep || [reporter, ...files.map((file) => file.reporter)].some(({ saves }) => saves)
  const pipeline: Pipeline = new Pipeline(listeners, {
    ...setup,
    checkout,
    // The files say nothing of a run that was made earlier, which has no clock.
    codeVersion:
      clock && isSaved ? () => codeVersionAt(checkout.root, keep ? duringRunsIn(cwd) : undefined) : undefined,
    lastSize: reporter.needsTotal && !rerun ? (firstTest) => lastSize(cwd, command, firstTest) : undefined,
  })
  return pipeline
}
