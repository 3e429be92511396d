import { PassThrough } from 'node:stream'
import { realClock } from '../../clock.js'
import type { RunEvent } from '../../events.js'
import { isText, type Source } from '../../input/source.js'
import { Pipeline, type PipelineOptions } from '../pipeline.js'
import type { Listener } from '../run.js'
import { type BaselineSource, comparingWith } from '../saved/load-baseline.js'
import { readerOf } from './read-source.js'

export interface ReadOptions {
  /** Of a source that is bytes. Default: UTF-8, or what a byte-order mark says. */
  encoding?: string
  failOnSkip?: boolean
  failOnTodo?: boolean
  /** A run in which a test passed only on a retry is red. */
  failOnFlaky?: boolean
  /** How many tests there are, for a progress bar. */
  total?: number
  /** An earlier run to compare with. */
  baseline?: BaselineSource
  /** A run whose only failures are in the baseline is green. */
  allowKnown?: boolean
  /** A run that lacks a test of the baseline is red. */
  failOnMissing?: boolean
  /** Milliseconds from any fixed point. Default: the real clock, unless the source is already whole. */
  clock?: () => number
}

/** Loads the baseline, and picks the clock. */
export function pipelineOptions(source: Source, options: ReadOptions): PipelineOptions {
  for (const name of ['allowKnown', 'failOnMissing'] as const) {
    if (options[name] && options.baseline === undefined) throw new TypeError(`${name} needs a baseline`)
  }
  const compare = options.baseline === undefined ? undefined : comparingWith(options.baseline, options)
  // How long it takes us to read a finished run says nothing about the run.
  const whole = isText(source) || Array.isArray(source)
  return { ...options, compare, clock: options.clock ?? (whole ? undefined : realClock) }
}

/** The events of a run, from `run-start` to `run-end`. The source is read only as fast as they are taken. */
export async function* readEvents(source: Source, options: ReadOptions = {}): AsyncGenerator<RunEvent, void> {
  const batches = new PassThrough({ objectMode: true, highWaterMark: 2 })
  const batch: RunEvent[] = []
  const listener: Listener = {
    event: (event) => batch.push(event),
    flush: () =>
      batch.length > 0
        ? new Promise((resolve) => batches.write(batch.splice(0), () => resolve()))
        : undefined,
  }
  const read = readerOf(source)
  const pipeline = new Pipeline(() => [listener], pipelineOptions(source, options))
  const reading = read(pipeline)
    .then(() => pipeline.end())
    .finally(() => batches.destroyed || batches.end(batch.splice(0)))
  reading.catch(() => {})
  try {
    for await (const events of batches) yield* events
    await reading
  } finally {
    pipeline.abandon()
  }
}
