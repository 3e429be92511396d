import type { Sink } from '../event-sink.js'
import type { BodyEvent, GroupEndEvent, GroupKind, GroupStartEvent, Path, PlanEvent } from '../events.js'

export interface Opening {
  /** Undefined until its closing point names it. */
  name: string | undefined
  /** The comment above a nameless subtest, which stands in for its name meanwhile. */
  label?: string | undefined
  kind?: GroupKind | undefined
  /** The time that its heading states. */
  duration?: number | undefined
  since?: Moment | undefined
  replacesTest?: boolean
}

interface Moment {
  time: number | undefined
  /** How often the input had paused by then. A group that came with no pause, as from a file, cannot be timed. */
  pauses: number
}

/** Every field is always set, since V8 is much quicker with objects of one shape. */
interface Group extends Opening {
  /** The path of what is inside it, once it has been announced. */
  inner: Path | undefined
  plan: Omit<PlanEvent, 'path'> | undefined
  failed: boolean
}

type Closing = Partial<Omit<GroupEndEvent, 'type' | 'path'>>

const UNNAMED = '(subtest)'
const MAX_WAITING = 2000

/**
 * The groups that are open. A group is announced, by its `group-start` event, only once something happens in it,
 * since `# Subtest` may introduce a single test. Events in a nameless subtest wait for its closing point to name
 * it.
 */
export class OpenGroups {
  readonly #sink: Sink
  readonly #open: Group[] = []
  #base: Path = []
  #announced = 0
  #waiting: BodyEvent[] | undefined
  #nameless = 0
  #pauses = 0

  constructor(sink: Sink) {
    this.#sink = sink
  }

  get depth(): number {
    return this.#open.length
  }

  /** The names of the open groups that have not been announced. */
  get unannounced(): string[] {
    return this.#open.slice(this.#announced).flatMap(({ name }) => name ?? [])
  }

  /** What the innermost group is called, if its closing point has no name. */
  get name(): string {
    const group = this.#open.at(-1)
    return group?.name ?? group?.label ?? UNNAMED
  }

  now(): Moment {
    return { time: this.#sink.now(), pauses: this.#pauses }
  }

  get section(): string | undefined {
    return this.#base[0]
  }

  /** Puts the documents that follow in the group of a file that a wrapper has named, or in none. */
  setSection(name: string | undefined): void {
    if (this.#base.length > 0) this.#sink.endGroup()
    this.#base = name === undefined ? [] : [name]
    if (name !== undefined) this.#sink.startGroup(name, { kind: 'file' })
  }

  open({ name, label, kind, duration, since, replacesTest }: Opening): void {
    if (kind !== 'heading') this.closeHeadings()
    this.#open.push({
      name,
      label,
      kind,
      duration,
      since,
      replacesTest,
      inner: undefined,
      plan: undefined,
      failed: false,
    })
  }

  /** Announces the open headings, and the subtests down to `depth`, and gives the path inside them. */
  enter(depth = Infinity): Path {
    for (; this.#announced < this.#open.length; this.#announced++) {
      const group = this.#open[this.#announced] as Group
      const { kind, replacesTest } = group
      if (kind !== 'heading' && this.#announced >= depth) break
      if (group.name === undefined && this.#nameless++ === 0) this.#waiting = []
      const path = this.#path
      const name = group.name ?? group.label ?? UNNAMED
      group.inner = [...path, name]
      group.since ??= this.now()
      const start: GroupStartEvent = { type: 'group-start', name, path }
      if (kind) start.kind = kind
      if (kind === 'heading') start.heading = true
      if (replacesTest) start.replacesTest = true
      this.emit(start)
      if (group.plan) this.emit({ ...group.plan, path: group.inner })
    }
    return this.#path
  }

  /** The plan of a group that is not announced yet is sent when it is. */
  plan(plan: Omit<PlanEvent, 'path'>): void {
    const group = this.#open.at(-1)
    if (group && !group.inner) group.plan = plan
    else this.emit({ ...plan, path: this.#path })
  }

  emit(event: BodyEvent): void {
    // Remember the failure in each open group, since a heading has no closing point to give its status.
    if (event.type === 'test' && event.status === 'fail') for (const group of this.#open) group.failed = true
    if (!this.#waiting) this.#sink.emit(event)
    else if (this.#waiting.push(event) > MAX_WAITING) this.#flush()
  }

  /** Closes the innermost group. One that was never announced leaves no trace. */
  close(closing: Closing = {}): void {
    const group = this.#open.at(-1)
    if (!group) return
    const { name = this.name, status = group.failed ? 'fail' : 'pass', reason, failure } = closing
    if (group.label !== undefined && (group.label !== name || !group.inner)) {
      this.emit({ type: 'output', path: this.#path, kind: 'comment', text: group.label })
    }
    this.#open.pop()
    if (!group.inner) return
    this.#announced--
    const duration = closing.duration ?? group.duration ?? this.#measure(group)
    if (group.name === undefined) this.#name(group.inner, name)
    const end: GroupEndEvent = { type: 'group-end', name, path: this.#path, status }
    if (duration !== undefined) end.duration = duration
    if (reason) end.reason = reason
    if (failure) end.failure = failure
    if (closing.failedIn) end.failedIn = closing.failedIn
    if (closing.passes) end.passes = true
    if (closing.unfinished) end.unfinished = true
    this.emit(end)
    if (group.name === undefined && --this.#nameless === 0) this.#flush()
  }

  closeHeadings(): void {
    while (this.#open.at(-1)?.kind === 'heading') this.close()
  }

  /** The input has paused, so events no longer wait for their subtest's name. */
  pause(): void {
    this.#flush()
    this.#pauses++
  }

  get #path(): Path {
    return (this.#announced > 0 && this.#open[this.#announced - 1]?.inner) || this.#base
  }

  #flush(): void {
    const events = this.#waiting ?? []
    this.#waiting = undefined
    for (const event of events) this.#sink.emit(event)
  }

  #measure({ since }: Group): number | undefined {
    if (since?.time === undefined || since.pauses === this.#pauses) return undefined
    return Math.round((this.#sink.now() ?? since.time) - since.time) || undefined
  }

  #name(inner: Path, name: string): void {
    const events = this.#waiting ?? []
    const depth = inner.length - 1
    for (let at = events.length - 1; at >= 0; at--) {
      const event = events[at] as BodyEvent
      if (event.path.length > depth) event.path = event.path.with(depth, name)
      else {
        if (event.type === 'group-start') event.name = name
        return
      }
    }
  }
}
