import type { BodyEvent, Path } from '../events.js'

/** Where a reader sends what it finds. */
export interface Sink {
  emit(event: BodyEvent): void
  /** The group that the whole input stands in: its file, when there are several. */
  readonly path: Path
  /** Milliseconds on the run's clock, if it has one. */
  now(): number | undefined
  /** A TAP document or a saved run has ended. `duration` is the one that it states itself. */
  endDocument(duration: number | undefined, saved?: boolean): void
  /** End each document as soon as the input rests, without waiting for what follows. */
  readonly watch: boolean
}
