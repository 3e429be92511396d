/** Keeps one value for as long as everything that it was made from stays the same. */
export class Memo<T> {
  #kept: { inputs: readonly unknown[]; value: T } | undefined

  get(inputs: readonly unknown[], make: () => T): T {
    const kept = this.#kept
    if (kept?.inputs.length === inputs.length && kept.inputs.every((part, at) => part === inputs[at]))
      return kept.value
    const value = make()
    this.#kept = { inputs, value }
    return value
  }
}
