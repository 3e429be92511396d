/** Test files run side by side, but a report reads one at a time: the first is live, and the others wait. */
export class Lanes {
  readonly #lanes = new Map<string, { steps: (() => void)[]; finished: boolean }>()

  add(file: string, step: () => void, last = false): void {
    const lane = this.#lanes.get(file) ?? { steps: [], finished: false }
    this.#lanes.set(file, lane)
    lane.steps.push(step)
    lane.finished ||= last
    for (const [name, { steps, finished }] of this.#lanes) {
      for (const waiting of steps.splice(0)) waiting()
      if (!finished) break
      this.#lanes.delete(name)
    }
  }

  /** The run is over, whether or not every file was. */
  drain(): void {
    for (const file of this.#lanes.keys()) this.add(file, () => {}, true)
  }
}
