type Step = () => void

/**
 * Files and suites run side by side, but a report shows one at a time. So each has a queue of steps: those
 * of the first are taken at once, and the others wait until it has ended. A suite's queue is within its file's.
 */
export class ReportQueue {
  readonly #waiting: (Step | ReportQueue)[] = []
  readonly #inner = new Map<string, ReportQueue>()
  #closed = false

  /** `ids` name the file and the suites that the step belongs to. The `last` step ends the innermost of them. */
  add(ids: readonly string[], step: Step, last = false): void {
    this.#put(ids, step, last)
    this.#advance(false)
  }

  /** Takes all the steps that are left, even if some file or suite never ended. */
  drain(): void {
    this.#inner.clear()
    this.#advance(true)
  }

  #put([id, ...rest]: readonly string[], step: Step, last: boolean): void {
    if (id === undefined) {
      this.#waiting.push(step)
      this.#closed = last
      return
    }
    let queue = this.#inner.get(id)
    if (!queue) {
      queue = new ReportQueue()
      this.#inner.set(id, queue)
      this.#waiting.push(queue)
    }
    queue.#put(rest, step, last)
    if (queue.#closed) this.#inner.delete(id)
  }

  /** Takes every step whose turn has come, and says whether this queue has ended. */
  #advance(outerHasEnded: boolean): boolean {
    const ended = outerHasEnded || this.#closed
    let taken = 0
    for (const next of this.#waiting) {
      if (typeof next === 'function') next()
      else if (!next.#advance(ended)) break
      taken++
    }
    if (taken > 0) this.#waiting.splice(0, taken)
    return ended
  }
}
