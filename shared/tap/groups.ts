import type { BodyEvent, Fault, GroupEndEvent, Path, PlanEvent } from '../events.js'
import type { Sink } from '../input/sink.js'

interface Group {
  name: string | undefined
  heading: boolean
  /** The path of what is inside it, once it has been announced. */
  inner: Path | undefined
  plan: Omit<PlanEvent, 'path'> | undefined
  startedAt: number | undefined
  /** The input rested while it was open, so the clock has something to say about it. */
  waited: boolean
}

type Closing = Omit<GroupEndEvent, 'type' | 'name' | 'path'> & { name?: string | undefined }

export const UNFINISHED: Closing = { status: 'fail', unfinished: true }

const UNNAMED = '(subtest)'
const MAX_WAITING = 2000

/**
 * The open groups. A group is announced only when something happens in it, since `# Subtest` may
 * introduce a single test. Events in a nameless subtest wait a little for its closing point to name it.
 */
export class Groups {
  readonly #sink: Sink
  readonly #open: Group[] = []
  #announced = 0
  #waiting: BodyEvent[] | undefined
  #nameless = 0

  constructor(sink: Sink) {
    this.#sink = sink
  }

  open(name: string | undefined, heading = false): void {
    this.#open.push({ name, heading, inner: undefined, plan: undefined, startedAt: undefined, waited: false })
  }

  /** Announces every open group, and gives the path inside them. */
  enter(): Path {
    for (; this.#announced < this.#open.length; this.#announced++) {
      const group = this.#open[this.#announced] as Group
      if (group.name === undefined && this.#nameless++ === 0) this.#waiting = []
      const [path, name] = [this.#announcedPath, group.name ?? UNNAMED]
      group.inner = [...path, name]
      group.startedAt = this.#sink.now()
      this.emit(
        group.heading
          ? { type: 'group-start', name, path, heading: true }
          : { type: 'group-start', name, path },
      )
      if (group.plan) this.emit({ ...group.plan, path: group.inner })
    }
    return this.#announcedPath
  }

  get #announcedPath(): Path {
    return (this.#announced > 0 && this.#open[this.#announced - 1]?.inner) || []
  }

  /** A subtest's plan waits with its group. */
  plan(plan: Omit<PlanEvent, 'path'>): void {
    const group = this.#open.at(-1)
    if (group && !group.inner) group.plan = plan
    else this.emit({ ...plan, path: this.#announcedPath })
  }

  emit(event: BodyEvent): void {
    if (!this.#waiting) this.#sink.emit(event)
    else if (this.#waiting.push(event) > MAX_WAITING) this.flush()
  }

  problem(fault: Fault): void {
    this.emit({ type: 'problem', path: this.enter(), ...fault })
  }

  /** Closes the innermost group. One that was never announced leaves no trace. */
  close(ending: Closing = { status: 'pass' }): void {
    const group = this.#open.pop()
    if (!group?.inner) return
    this.#announced--
    const { name = group.name ?? UNNAMED, status, duration = this.#measure(group), ...rest } = ending
    const path = this.#announcedPath
    if (group.name === undefined) this.#name(group.inner, name)
    this.emit({ type: 'group-end', name, path, status, ...(duration !== undefined && { duration }), ...rest })
    if (group.name === undefined && --this.#nameless === 0) this.flush()
  }

  /** The input rests: shows what is running. */
  rest(): void {
    this.enter()
    this.flush()
    for (const group of this.#open) group.waited = true
  }

  flush(): void {
    const events = this.#waiting ?? []
    this.#waiting = undefined
    for (const event of events) this.#sink.emit(event)
  }

  #measure({ waited, startedAt }: Group): number | undefined {
    const now = waited ? this.#sink.now() : undefined
    return now === undefined || startedAt === undefined ? undefined : Math.round(now - startedAt) || undefined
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
