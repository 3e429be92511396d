import type { BodyEvent, Path } from './events.js'

/** Where an input sends what it finds. */
export interface Sink {
  emit(event: BodyEvent): void
  /** A group that a wrapper makes of one program. How it went is worked out from what is in it. The paths of its events include it. */
  startGroup(name: string): void
  endGroup(): void
  /** Names that the input has announced, and that a later line will make a group, a test or only a log. */
  expect(names: Path): void
  /** A TAP document or a saved run has ended. `duration` is the one that it states itself. */
  endDocument(duration: number | undefined, saved?: boolean): void
  /** Milliseconds on the run's clock, if it has one. */
  now(): number | undefined
}

export const moveInto = (path: Path, event: BodyEvent): BodyEvent =>
  path.length > 0 ? { ...event, path: [...path, ...event.path] } : event

/** The sink of one input, which stands in the groups of `path`. */
export function within(sink: Sink, path: Path): Sink {
  let depth = 0
  let stated: number | undefined
  return {
    emit: (event) => sink.emit(moveInto(path, event)),
    startGroup(name) {
      depth++
      sink.startGroup(name)
    },
    endGroup() {
      depth--
      sink.endGroup()
    },
    expect: (names) => sink.expect(names),
    // The end of a document may end the run, so it is not passed on from inside a wrapper's group.
    endDocument(duration, saved) {
      if (duration !== undefined) stated = (stated ?? 0) + duration
      if (depth > 0) return
      sink.endDocument(stated, saved)
      stated = undefined
    },
    now: () => sink.now(),
  }
}
