// What the tests import from vitest and node:child_process, while test-runner.js runs them.
import { format } from 'node:util'

export { chai, expect, vi } from 'vitest'

/** The tests that have been declared and not yet taken, each as `{ name, run }`. */
export const declared = []
/** What is to be done after the test that is running. */
export const cleanUps = []

export const onTestFinished = (cleanUp) => cleanUps.push(cleanUp)

/** What is to be done after each test of the file that is loading. */
export const afterEachTest = []

export const afterEach = (cleanUp) => afterEachTest.push(cleanUp)

export const test = withEach((name, run) => declared.push({ name, run }))

export const describe = withEach((name, declare) => {
  const first = declared.length
  declare()
  for (const each of declared.slice(first)) each.name = `${name} ${each.name}`
})

function refuse() {
  throw new Error('it starts a process')
}

export { refuse as execFileSync, refuse as spawn, refuse as spawnSync }

function withEach(declare) {
  declare.each = (rows) => (name, run) => {
    for (const row of rows) {
      const values = Array.isArray(row) ? row : [row]
      const named = name.replace(/\$(\w+)/g, (_, key) => row[key])
      declare(format(named, ...values.slice(0, named.match(/%[sdij]/g)?.length ?? 0)), () => run(...values))
    }
  }
  return declare
}
