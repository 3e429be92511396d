import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { isWithin } from '../../../reporters/runners/attach/installed-version.js'
import { runnerRows } from '../../../shared/runners.js'

test("the manual's versions are those of the table of runners", () => {
  const rows = readFileSync('docs/runners.md', 'utf8').matchAll(
    /^\| (\S+) \|.*\| (?:Node )?([\d.]+) to (\d+)(?:\.x)? \|$/gm,
  )
  const promised = Array.from(rows, ([, name, oldest, newest]) => [
    name.toLowerCase(),
    [oldest, Number(newest)],
  ])
  expect(Object.fromEntries(promised)).toEqual(
    Object.fromEntries(runnerRows().map(({ name, versions }) => [name, versions])),
  )
})

test.each([
  ['1.9.0', false],
  ['1.62.1', false],
  ['1.63.0', true],
  ['1.100.0-alpha', true],
  ['2.0.0', true],
  ['3.0.0', false],
])('version %s is within 1.63 to 2: %s', (version, answer) => {
  expect(isWithin(version, ['1.63', 2])).toBe(answer)
})
