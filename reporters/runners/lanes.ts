type Step = () => void

/**
 * Files and suites run side by side, but a report reads one at a time. Each has a lane: the first is live,
 * and the others wait. A suite's lane stands within that of its file.
 */
export class Lanes {
  readonly #waiting: (Step | Lanes)[] = []
  readonly #open = new Map<string, Lanes>()
  #closed = false

  /** `ids` lead from the outermost lane to the step's own. After the `last` step, the next lane has its turn. */
  add(ids: readonly string[], step: Step, last = false): void {
    this.#put(ids, step, last)
    this.#advance(false)
  }

  /** The run is over, whether or not every lane was. */
  drain(): void {
    this.#open.clear()
    this.#advance(true)
  }

  #put([id, ...inner]: readonly string[], step: Step, last: boolean): void {
    if (id === undefined) {
      this.#waiting.push(step)
      this.#closed = last
      return
    }
    let lane = this.#open.get(id)
    if (!lane) {
      lane = new Lanes()
      this.#open.set(id, lane)
      this.#waiting.push(lane)
    }
    lane.#put(inner, step, last)
    if (lane.#closed) this.#open.delete(id)
  }

  /** Takes every step whose turn has come, and says whether this lane is over. */
  #advance(outerIsOver: boolean): boolean {
    const over = outerIsOver || this.#closed
    let taken = 0
    for (const next of this.#waiting) {
      if (typeof next === 'function') next()
      else if (!next.#advance(over)) break
      taken++
    }
    if (taken > 0) this.#waiting.splice(0, taken)
    return over
  }
}
