import { moveInto, type Sink } from '../event-sink.js'

interface Turn {
  readonly name: string | undefined
  readonly steps: ((sink: Sink) => void)[]
  /** How many of its own groups are open. */
  depth: number
  /** It is between documents, and may give way. */
  resting: boolean
}

/** A lane's sink, and its way to say whether it is between documents. */
export interface TurnTaker extends Sink {
  rest(resting: boolean): void
  /** In this run, this lane has reported a problem. The lane with no name speaks for all. */
  sawProblem(): boolean
}

/** Events form one stack, so of lanes that interleave one is live at a time, and the others queue. */
export class Turns {
  readonly #sink: Sink
  /** Those with steps to take, in the order that they came. */
  readonly #waiting = new Set<Turn>()
  #live: Turn | undefined
  readonly #withProblems = new Set<Turn>()

  constructor(sink: Sink) {
    this.#sink = sink
  }

  /** A lane with a `name` is a group. The one with none gives way whenever it has no group open. */
  join(name?: string): TurnTaker {
    const turn: Turn = { name, steps: [], depth: 0, resting: name === undefined }
    const path = name === undefined ? [] : [name]
    const take = (step: (sink: Sink) => void, deeper = 0) => {
      turn.depth += deeper
      if (turn === this.#live) step(this.#sink)
      else {
        turn.steps.push(step)
        this.#waiting.add(turn)
      }
      if (this.#waiting.size > 0) this.#advance()
    }
    return {
      emit: (event) => {
        if (event.type === 'problem') this.#withProblems.add(turn)
        take(
          (sink) => sink.emit(moveInto(path, event)),
          event.type === 'group-start' ? 1 : event.type === 'group-end' ? -1 : 0,
        )
      },
      sawProblem: () => (name === undefined ? this.#withProblems.size > 0 : this.#withProblems.has(turn)),
      startGroup: (group) => take((sink) => sink.startGroup(group), 1),
      endGroup: () => take((sink) => sink.endGroup(), -1),
      // The programs of named lanes run side by side, so their times do not add up.
      endDocument: (duration, saved) =>
        name === undefined && take((sink) => sink.endDocument(duration, saved)),
      expect: (names) =>
        (turn === this.#live || (!this.#live && name === undefined)) && this.#sink.expect(names),
      now: () => this.#sink.now(),
      rest: (resting) => {
        turn.resting = resting
        this.#advance()
      },
    }
  }

  /** Lets every lane have its turn. Groups that an interrupted lane left open are closed, unless it is the last. */
  drain(): void {
    while (this.#waiting.size > 0) this.#switch()
    if (this.#live?.depth === 0) this.#leave()
    this.#withProblems.clear()
  }

  #advance(): void {
    while (this.#waiting.size > 0 && (!this.#live || (this.#live.resting && this.#live.depth === 0)))
      this.#switch()
  }

  #switch(): void {
    this.#leave()
    const [turn] = this.#waiting
    if (!turn) return
    this.#waiting.delete(turn)
    this.#live = turn
    if (turn.name !== undefined) this.#sink.startGroup(turn.name)
    for (const step of turn.steps.splice(0)) step(this.#sink)
  }

  #leave(): void {
    const turn = this.#live
    this.#live = undefined
    if (!turn) return
    for (; turn.depth > 0; turn.depth--) this.#sink.endGroup()
    if (turn.name !== undefined) this.#sink.endGroup()
  }
}
