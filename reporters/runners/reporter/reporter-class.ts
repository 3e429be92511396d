import { pipeline, type Transform, type TransformCallback } from 'node:stream'
import type { Pipeline } from '../../../shared/run/pipeline.js'
import { PipedReport } from '../../output/piped-report.js'
import { guardedRuns } from './guarded-runs.js'
import type { Host, Methods, Reader, RunnerSetup, RunnerSide } from './runner-side.js'

/** What a runner loads. It is for runners alone, and its methods are no part of our API. */
export type RunnerReporter = (new (
  ...args: unknown[]
) => Transform) &
  ((events: AsyncIterable<unknown>) => AsyncGenerator<string>)

/** One class that each of these runners accepts. It has the methods of them all, and is a stream for those that pipe. */
export function reporterClass(
  name: string,
  sides: readonly RunnerSide[],
  openPipeline: (setup: RunnerSetup) => Pipeline,
): RunnerReporter {
  class TapReport extends PipedReport {
    readonly #host: Host
    readonly #readers: Reader[]
    #reader: Reader | undefined

    constructor(...args: unknown[]) {
      super()
      const host: Host = {
        name,
        args,
        destination: (screen) => this.destination(screen),
        ...guardedRuns(openPipeline),
      }
      this.#host = host
      const fromSides = <T>(ask: (side: RunnerSide) => T | undefined) =>
        sides.map((side) => host.guard(ask)(side) as T | undefined).filter((each) => each !== undefined)
      this.#readers = fromSides((side) => side.reader?.(host))
      Object.assign(
        this,
        ...sides.map((side) => side.properties),
        joined(
          fromSides((side) => side.methods?.(host)),
          host,
        ),
      )
    }

    override _transform(chunk: never, _encoding: string, next: TransformCallback): void {
      this.#reader ??= this.#readers.find((reader) => reader.takes(chunk))
      this.#host.guard(() => this.#reader?.write(chunk))()
      next()
    }

    override _flush(next: TransformCallback): void {
      const reader = this.#reader ?? this.#readers.find((each) => each.takes(undefined))
      void Promise.resolve(this.#host.guard(() => reader?.end())()).then(() => next())
    }
  }
  const host = { name, ...guardedRuns(openPipeline) }
  Object.assign(
    TapReport,
    joined(
      sides.map((side) => side.statics?.(host) ?? {}),
      host,
    ),
  )
  return alsoWithoutNew(TapReport)
}

/** Two runners may call methods of one name. Each is then called, and does nothing unless its own runner has begun. */
function joined(all: Methods[], { guard }: Pick<Host, 'guard'>): Methods {
  const callEach = (name: string) => {
    const calls = all.flatMap((methods) => methods[name] ?? []).map((call) => guard(call))
    return (...args: never[]) => calls.map((call) => call(...args)).find((result) => result !== undefined)
  }
  return Object.fromEntries(all.flatMap(Object.keys).map((name) => [name, callEach(name)]))
}

/** That is how `run().compose(reporter)` of node:test calls it. */
function alsoWithoutNew(Reporter: new () => Transform): RunnerReporter {
  async function* report(events: AsyncIterable<unknown>): AsyncGenerator<string> {
    // An error destroys the reporter's stream, and so is thrown from here.
    yield* pipeline(events, new Reporter().setEncoding('utf8'), () => {})
  }
  const apply = (_class: unknown, _this: unknown, [events]: [AsyncIterable<unknown>?]) =>
    events ? report(events) : new Reporter()
  return new Proxy(Reporter, { apply }) as RunnerReporter
}
