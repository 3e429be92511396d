import { moveInto, type Sink } from '../../event-sink.js'
import type { BodyEvent, Path } from '../../events.js'

/** Where one lane (one program's lines) sends its events. They wait while another lane is being shown. */
export interface Turn extends Sink {
  /** Sets whether other lanes may be shown in this one's place, once it has no group open. True at first. */
  giveWay(may: boolean): void
}

/** An event, or another call of the sink. */
type Step = BodyEvent | ((sink: Sink) => void)

interface Member {
  readonly name: string
  readonly path: Path
  readonly waiting: Step[]
  openGroups: number
  givesWay: boolean
}

/** Groups in the events cannot overlap, so of programs that run side by side one is shown, and the others queue. */
export class LaneQueue {
  readonly #sink: Sink
  readonly #queue = new Set<Member>()
  #shown: Member | undefined

  constructor(sink: Sink) {
    this.#sink = sink
  }

  /** The events go in a group of this name, unless it is empty. */
  join(name: string): Turn {
    const member: Member = { name, path: name ? [name] : [], waiting: [], openGroups: 0, givesWay: true }
    const send = (step: Step, opened = 0) => {
      member.openGroups += opened
      if (member === this.#shown) this.#show(step, member)
      else {
        member.waiting.push(step)
        this.#queue.add(member)
      }
      this.#advance()
    }
    return {
      emit: (event) => send(event, event.type === 'group-start' ? 1 : event.type === 'group-end' ? -1 : 0),
      startGroup: (group, details) => send((sink) => sink.startGroup(group, details), 1),
      endGroup: () => send((sink) => sink.endGroup(), -1),
      // Programs with a name run side by side, so their times do not add up.
      endDocument: (duration, saved) => name || send((sink) => sink.endDocument(duration, saved)),
      expect: (names) => (member === this.#shown || (!this.#shown && !name)) && this.#sink.expect(names),
      now: () => this.#sink.now(),
      giveWay: (may) => {
        member.givesWay = may
        this.#advance()
      },
    }
  }

  /** Shows all that waits. Groups that an interrupted lane left open are closed, unless that lane is the last. */
  drain(): void {
    while (this.#queue.size > 0) this.#showNext()
    if (this.#shown?.openGroups === 0) this.#showNext()
  }

  #advance(): void {
    while (this.#queue.size > 0 && (!this.#shown || (this.#shown.givesWay && this.#shown.openGroups === 0)))
      this.#showNext()
  }

  /** Shows the next lane in the queue. One with the same name as the last goes first, so that the two share a group. */
  #showNext(): void {
    const last = this.#shown
    const queue = [...this.#queue]
    const next = queue.find(({ name }) => name === last?.name) ?? queue[0]
    for (; last?.openGroups; last.openGroups--) this.#sink.endGroup()
    if (last?.name && last.name !== next?.name) this.#sink.endGroup()
    this.#shown = next
    if (!next) return
    this.#queue.delete(next)
    if (next.name && next.name !== last?.name) this.#sink.startGroup(next.name)
    for (const step of next.waiting.splice(0)) this.#show(step, next)
  }

  #show(step: Step, { path }: Member): void {
    if (typeof step === 'function') step(this.#sink)
    else this.#sink.emit(moveInto(path, step))
  }
}
