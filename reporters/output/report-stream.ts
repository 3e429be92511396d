import type { Transform, TransformCallback } from 'node:stream'
import type { Chunk } from '../../shared/input/source.js'
import { Pipeline } from '../../shared/run/pipeline.js'
import { Input } from '../../shared/run/reading/input.js'
import { pipelineOptions } from '../../shared/run/reading/read-events.js'
import { type RunResult, resultOf } from '../../shared/state/state.js'
import type { NamedReporter } from '../index.js'
import { displayOf } from '../parts/display-options.js'
import { PipedReport } from './piped-report.js'
import { openPrinters } from './printers.js'
import { type ReportOptions, reporterOf } from './report.js'

export interface ReportStream extends Transform {
  /** Settles when the input has ended. */
  readonly result: Promise<RunResult>
}

type StreamOptions = Omit<ReportOptions, 'output'>

/** TAP in, a report out: `tape.createStream().pipe(createReportStream()).pipe(process.stdout)`. */
export const createReportStream = (options: StreamOptions = {}): ReportStream => new Reporting(options)

class Reporting extends PipedReport implements ReportStream {
  readonly result: Promise<RunResult>
  readonly #options: StreamOptions
  readonly #reporter: NamedReporter
  #settle: { resolve(result: RunResult): void; reject(error: Error): void } | undefined
  #started: { pipeline: Pipeline; input: Input } | undefined

  constructor(options: StreamOptions) {
    super()
    this.#options = options
    this.#reporter = reporterOf(options)
    this.result = new Promise((resolve, reject) => {
      this.#settle = { resolve, reject }
    })
    // The stream emits the same error, so a `result` that nobody awaits must not be an unhandled rejection.
    this.result.catch(() => {})
  }

  override _transform(chunk: Chunk, _encoding: string, done: TransformCallback): void {
    try {
      void this.#start().input.write(chunk)
    } catch (error) {
      done(error as Error)
      return
    }
    done()
  }

  override _flush(done: TransformCallback): void {
    const { pipeline, input } = this.#start()
    input.end(false)
    pipeline.end().then((run) => {
      this.#settle?.resolve(resultOf(run))
      done()
    }, done)
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    this.#settle?.reject(error ?? new Error('the stream was closed before the run had ended'))
    this.#started?.input.end(true)
    this.#started?.pipeline.abandon()
    done(error)
  }

  /** Starts the run on first use. By then the stream has been piped, so its target can decide on colour. */
  #start() {
    if (!this.#started) {
      const printers = openPrinters({
        ...displayOf(this.#options),
        reporter: this.#reporter,
        destination: this.destination(),
        onError: (error) => this.destroy(error),
      })
      const pipeline = new Pipeline(printers, pipelineOptions(this, this.#options))
      this.#started = { pipeline, input: new Input(pipeline) }
    }
    return this.#started
  }
}
