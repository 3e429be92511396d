import { isContainer, type Value } from './value.js'

/** Numbers values so that two get the same number exactly when they are equal. Each is visited once. */
export class Equality {
  readonly #byContent = new Map<unknown, number>()
  readonly #byIdentity = new Map<unknown, number>()
  readonly #known = new Map<Value, number>()

  equal(a: Value, b: Value): boolean {
    if (a.type !== b.type) return false
    if (isContainer(a) || isContainer(b)) return this.idOf(a) === this.idOf(b)
    return a.text === b.text && a.identity === b.identity
  }

  idOf(value: Value): number {
    if (value.type === 'number') return numberIn(this.#byContent, value.text)
    if (!isContainer(value)) {
      const identity = value.identity === undefined ? '' : numberIn(this.#byIdentity, value.identity)
      return numberIn(this.#byContent, `${value.type}${identity}:${value.text}`)
    }
    let id = this.#known.get(value)
    if (id === undefined) {
      const ordered: number[] = []
      const unordered: string[] = []
      for (const member of value.members) {
        if (value.type === 'array' && !member.key) ordered.push(this.idOf(member.value))
        else unordered.push(`${member.key ? this.idOf(member.key) : ''}=${this.idOf(member.value)}`)
      }
      id = numberIn(
        this.#byContent,
        `${value.type}[${ordered.join()}]{${unordered.sort().join()}}${value.name ?? ''}`,
      )
      this.#known.set(value, id)
    }
    return id
  }
}

export const areEqual = (a: Value, b: Value): boolean => new Equality().equal(a, b)

function numberIn(numbers: Map<unknown, number>, key: unknown): number {
  let number = numbers.get(key)
  if (number === undefined) {
    number = numbers.size
    numbers.set(key, number)
  }
  return number
}
