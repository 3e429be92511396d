import type { Source } from '../../shared/input/source.js'
import { Pipeline } from '../../shared/run/pipeline.js'
import { pipelineOptions, type ReadOptions } from '../../shared/run/reading/read-events.js'
import { readerOf } from '../../shared/run/reading/read-source.js'
import { type RunResult, resultOf } from '../../shared/state/state.js'
import type { ReporterFactory } from '../contract.js'
import { type NamedReporter, pluginReporter, type ReporterName, requireBuiltIn } from '../index.js'
import { type DisplayOptions, displayOf } from '../parts/display-options.js'
import { openPrinters } from './printers.js'
import { type Output, streamDestination } from './stream-destination.js'

export interface ReportOptions extends ReadOptions, DisplayOptions {
  /** Default: `spec`. */
  reporter?: ReporterName | ReporterFactory
  /** Any writable stream. It is not ended. Default: standard output. */
  output?: Output
}

/** Runs a reporter over a source. It rejects if the source, the reporter or the output fails, and never exits. */
export async function report(source: Source, options: ReportOptions = {}): Promise<RunResult> {
  const { output = process.stdout } = options
  const read = readerOf(source)
  let failure: Error | undefined
  const onError = (error: Error) => {
    failure ??= error
    queueMicrotask(() => pipeline.stop())
  }
  const setup = {
    // No other option reaches the printers, so the library never writes output files or GitHub's annotations.
    ...displayOf(options),
    reporter: reporterOf(options),
    // A caller who has patched standard output means to catch the report.
    destination: streamDestination(output, output.write),
    onError,
  }
  const pipeline = new Pipeline(openPrinters(setup), pipelineOptions(source, options))
  output.on?.('error', onError)
  try {
    await read(pipeline)
    const run = failure ? undefined : await pipeline.end()
    // A stream reports a failed write on a later tick.
    await new Promise((resolve) => process.nextTick(resolve))
    if (failure || !run) throw failure
    return resultOf(run)
  } finally {
    pipeline.abandon()
    output.off?.('error', onError)
  }
}

export function reporterOf({ reporter = 'spec' }: ReportOptions): NamedReporter {
  return typeof reporter === 'string'
    ? requireBuiltIn(reporter)
    : pluginReporter(reporter.name || 'custom', reporter)
}
