import type { Path, TestName } from '../events.js'

/** A test's groups and name as one string, for the key of a Map. */
export const keyOf = ({ path, name }: TestName): string => JSON.stringify([...path, name])

export function testOfKey(key: string): TestName {
  const path: string[] = JSON.parse(key)
  return { name: path.pop() ?? '', path }
}

export const samePath = (a: Path, b: Path): boolean =>
  a.length === b.length && a.every((name, depth) => name === b[depth])

export const sameNameAndPath = (a: TestName, b: TestName): boolean =>
  a.name === b.name && samePath(a.path, b.path)
