import type { Path, TestName } from '../events.js'

/** What a test is known by from one run to the next. Its number is no part of it. */
interface Identity {
  /** The same for all tests of one path and name. */
  key: string
  /** 1 for the first test with this key, 2 for the next. */
  occurrence: number
}

export const keyOf = ({ path, name }: TestName): string => JSON.stringify([...path, name])

export function testOfKey(key: string): TestName {
  const path: string[] = JSON.parse(key)
  return { name: path.pop() ?? '', path }
}

export const samePath = (a: Path, b: Path): boolean =>
  a.length === b.length && a.every((name, depth) => name === b[depth])

export const areNamesakes = (a: TestName, b: TestName): boolean =>
  a.name === b.name && samePath(a.path, b.path)

/** Identifies the tests of one run. It remembers every name, so the reducer itself does without. */
export class Identities {
  readonly #seen = new Map<string, number>()

  next(test: TestName): Identity {
    const key = keyOf(test)
    const occurrence = (this.#seen.get(key) ?? 0) + 1
    this.#seen.set(key, occurrence)
    return { key, occurrence }
  }
}
