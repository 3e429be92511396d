import type { BodyEvent, GroupKind, Path } from './events.js'

/** Where an input sends what it finds. */
export interface Sink {
  emit(event: BodyEvent): void
  /**
   * Opens a group for one program, such as a monorepo's package. The paths of later events must include it.
   * `endGroup` closes it as failed if anything in it has failed.
   */
  startGroup(name: string, details?: { kind: GroupKind }): void
  endGroup(): void
  /** Names to show as running, as after `# Subtest: cart`. A later line makes each a group, a test or only a log. */
  expect(names: Path): void
  /** A TAP document or a saved run has ended. `duration` is the one that it states itself. */
  endDocument(duration: number | undefined, saved?: boolean): void
  /** Milliseconds on the run's clock, if it has one. */
  now(): number | undefined
}

export const moveInto = (path: Path, event: BodyEvent): BodyEvent =>
  path.length > 0 ? { ...event, path: [...path, ...event.path] } : event

/** A sink that puts its events in the groups of `path`, as for one input file of several. */
export function within(sink: Sink, path: Path): Sink {
  let depth = 0
  let statedDuration: number | undefined
  return {
    emit: (event) => sink.emit(moveInto(path, event)),
    startGroup(name, details) {
      depth++
      sink.startGroup(name, details)
    },
    endGroup() {
      depth--
      sink.endGroup()
    },
    expect: (names) => sink.expect(names),
    // The end of a document may end the run, so it is not passed on from inside a wrapper's group.
    endDocument(duration, saved) {
      if (duration !== undefined) statedDuration = (statedDuration ?? 0) + duration
      if (depth > 0) return
      sink.endDocument(statedDuration, saved)
      statedDuration = undefined
    },
    now: () => sink.now(),
  }
}
