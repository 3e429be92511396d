import { isContainer, type Member, type Value } from './value.js'

/** Numbers values so that two get the same number exactly when they are equal. Each is visited once. */
export class Equality {
  readonly #byContent = new Map<unknown, number>()
  readonly #byIdentity = new Map<unknown, number>()
  readonly #known = new Map<Value, number>()

  idOf(value: Value): number {
    if (!isContainer(value)) {
      const identity = value.identity === undefined ? '' : numberIn(this.#byIdentity, value.identity)
      return numberIn(this.#byContent, `${value.type}${identity}:${value.text}`)
    }
    let id = this.#known.get(value)
    if (id === undefined) {
      const members = value.members.map((member) => this.#describe(member))
      const ordered = value.type === 'array' ? members.filter((_, at) => !value.members[at]?.key) : []
      const unordered = value.type === 'array' ? members.filter((_, at) => value.members[at]?.key) : members
      id = numberIn(this.#byContent, `${value.type}[${ordered}]{${unordered.sort()}}${value.name ?? ''}`)
      this.#known.set(value, id)
    }
    return id
  }

  #describe({ key, value }: Member): string {
    return key ? `${this.idOf(key)}=${this.idOf(value)}` : String(this.idOf(value))
  }
}

export function areEqual(a: Value, b: Value): boolean {
  const equality = new Equality()
  return equality.idOf(a) === equality.idOf(b)
}

function numberIn(numbers: Map<unknown, number>, key: unknown): number {
  let number = numbers.get(key)
  if (number === undefined) {
    number = numbers.size
    numbers.set(key, number)
  }
  return number
}
