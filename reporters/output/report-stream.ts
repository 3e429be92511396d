import type { Transform, TransformCallback } from 'node:stream'
import type { Feed } from '../../shared/input/feed.js'
import type { Pipeline } from '../../shared/pipeline.js'
import { pipelineOptions } from '../../shared/read-events.js'
import { type RunResult, resultOf } from '../../shared/run.js'
import type { Chunk } from '../../shared/source.js'
import type { NamedReporter } from '../index.js'
import { Piping } from './piping.js'
import { pipelineTo, type ReportOptions, reporterOf } from './report.js'

export interface ReportStream extends Transform {
  /** Settles when the input has ended. */
  readonly result: Promise<RunResult>
}

type StreamOptions = Omit<ReportOptions, 'output'>

/** TAP in, a report out: `tape.createStream().pipe(createReportStream()).pipe(process.stdout)`. */
export const createReportStream = (options: StreamOptions = {}): ReportStream => new Reporting(options)

class Reporting extends Piping implements ReportStream {
  readonly result: Promise<RunResult>
  readonly #options: StreamOptions
  readonly #reporter: NamedReporter
  #settle: { resolve(result: RunResult): void; reject(error: Error): void } | undefined
  #started: { pipeline: Pipeline; feed: Feed } | undefined

  constructor(options: StreamOptions) {
    super()
    this.#options = options
    this.#reporter = reporterOf(options)
    this.result = new Promise((resolve, reject) => {
      this.#settle = { resolve, reject }
    })
    // The error is also the stream's, so nobody has to await this.
    this.result.catch(() => {})
  }

  override _transform(chunk: Chunk, _encoding: string, done: TransformCallback): void {
    try {
      void this.#start().feed.write(chunk)
    } catch (error) {
      done(error as Error)
      return
    }
    done()
  }

  override _flush(done: TransformCallback): void {
    const { pipeline, feed } = this.#start()
    feed.end(false)
    pipeline.end().then((run) => {
      this.#settle?.resolve(resultOf(run))
      done()
    }, done)
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    this.#settle?.reject(error ?? new Error('the stream was closed before the run had ended'))
    this.#started?.feed.end(true)
    this.#started?.pipeline.abandon()
    done(error)
  }

  /** Not before the first chunk, by when the stream has been piped to where it is going. */
  #start() {
    if (!this.#started) {
      const options = pipelineOptions(this, this.#options)
      const pipeline = pipelineTo(this.destination(), this.#reporter, options, (error) => this.destroy(error))
      this.#started = { pipeline, feed: pipeline.open() }
    }
    return this.#started
  }
}
