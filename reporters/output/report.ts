import { Pipeline } from '../../shared/pipeline.js'
import { Project } from '../../shared/project.js'
import { pipelineOptions, type ReadOptions } from '../../shared/read-events.js'
import { type RunResult, resultOf } from '../../shared/run.js'
import { chunksOf, type Source } from '../../shared/source.js'
import { decideTerminal } from '../../shared/terminal/decide.js'
import type { ReporterFactory } from '../contract.js'
import { type NamedReporter, type ReporterName, requireBuiltIn } from '../index.js'
import type { DetailOptions } from '../parts/look.js'
import { type Destination, type Output, streamDestination } from './destination.js'
import type { OnError } from './guard.js'
import { Printer } from './printer.js'

export interface ReportOptions extends ReadOptions, DetailOptions {
  /** Default: `spec`. */
  reporter?: ReporterName | ReporterFactory
  /** Any writable stream. It is not ended. Default: standard output. */
  output?: Output
  /** Default: as the output and the environment say. */
  color?: boolean
  unicode?: boolean
  /** The project's folder: paths are shown relative to it, and no file outside it is read. */
  cwd?: string
}

/** Runs a reporter over a source. It rejects if the source, the reporter or the output fails, and never exits. */
export async function report(source: Source, options: ReportOptions = {}): Promise<RunResult> {
  const { output = process.stdout } = options
  const chunks = chunksOf(source)
  let failure: Error | undefined
  const onError = (error: Error) => {
    failure ??= error
    queueMicrotask(() => pipeline.stop())
  }
  const pipeline = pipelineTo(
    streamDestination(output),
    reporterOf(options),
    pipelineOptions(source, options),
    onError,
  )
  output.on?.('error', onError)
  try {
    await pipeline.read(chunks)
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
    : { name: reporter.name || 'custom', create: reporter }
}

/** A pipeline with one reporter, and none of the command's side effects. */
export function pipelineTo(
  destination: Destination,
  reporter: NamedReporter,
  options: ReportOptions,
  onError: OnError,
): Pipeline {
  const terminal = decideTerminal(destination.screen, process.env, process.platform, options)
  const project = new Project(options.cwd ?? process.cwd())
  return new Pipeline(
    () => [new Printer({ ...options, reporter, destination, terminal, project, onError })],
    options,
  )
}
