import type { BodyEvent, Path } from '../events.js'

/** Where an input sends what it finds. */
export interface Sink {
  emit(event: BodyEvent): void
  /** Names that the input has announced, and that a later line will make a group, a test or only a log. */
  expect(names: Path): void
  /** A TAP document or a saved run has ended. `duration` is the one that it states itself. */
  endDocument(duration: number | undefined, saved?: boolean): void
  /** Milliseconds on the run's clock, if it has one. */
  now(): number | undefined
  /** A batch of events is over. A promise means that the output is behind, and the input should wait. */
  flush(): Promise<unknown> | undefined
}

export const moveInto = <T extends BodyEvent>(path: Path, event: T): T => ({
  ...event,
  path: [...path, ...event.path],
})

/** The same sink, for events that belong inside the groups of `path`. */
export function within(sink: Sink, path: Path): Sink {
  if (path.length === 0) return sink
  return {
    emit: (event) => sink.emit(moveInto(path, event)),
    expect: (names) => sink.expect(names),
    endDocument: (duration, saved) => sink.endDocument(duration, saved),
    now: () => sink.now(),
    flush: () => sink.flush(),
  }
}
