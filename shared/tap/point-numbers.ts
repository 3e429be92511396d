/** The ids seen so far, as sorted ranges, so that a million in a row take no more room than one. */
export class PointNumbers {
  readonly #ranges: { from: number; to: number }[] = []

  get least(): number | undefined {
    return this.#ranges[0]?.from
  }

  get greatest(): number | undefined {
    return this.#ranges.at(-1)?.to
  }

  /** False if the id was there already. */
  add(id: number): boolean {
    const at = this.#firstAbove(id)
    const below = at > 0 ? this.#ranges[at - 1] : undefined
    const above = this.#ranges[at]
    if (below && id <= below.to) return false
    if (below?.to === id - 1) {
      below.to = id
      if (above?.from === id + 1) below.to = this.#ranges.splice(at, 1)[0]?.to ?? id
    } else if (above?.from === id + 1) above.from = id
    else this.#ranges.splice(at, 0, { from: id, to: id })
    return true
  }

  /** The first id from `start` on that was passed over. */
  firstGap(start: number): number | undefined {
    const [first, second] = this.#ranges
    if (first && first.from > start) return start
    return first && second ? first.to + 1 : undefined
  }

  #firstAbove(id: number): number {
    let low = 0
    let high = this.#ranges.length
    while (low < high) {
      const middle = (low + high) >> 1
      if ((this.#ranges[middle]?.from ?? 0) > id) high = middle
      else low = middle + 1
    }
    return low
  }
}
