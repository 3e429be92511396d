/** Keeps one value for as long as everything that it was made from stays the same. */
export class Memo<T> {
  #kept: { stamp: readonly unknown[]; value: T } | undefined

  get(stamp: readonly unknown[], make: () => T): T {
    const kept = this.#kept
    if (kept?.stamp.length === stamp.length && kept.stamp.every((part, at) => part === stamp[at]))
      return kept.value
    const value = make()
    this.#kept = { stamp, value }
    return value
  }
}
