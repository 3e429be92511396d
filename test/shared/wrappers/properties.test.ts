import fc from 'fast-check'
import { expect, test } from 'vitest'
import { render, tap } from '../../support/library.js'
import { SEEDED } from '../../support/streams.js'

const PARTS = [
  ['TAP version 13', 'ok 1 adds', '1..1'],
  ['1..1', 'not ok 1 rounds'],
  ['TAP version 13', 'ok 1 is cut off'],
  ['/project/t.js:1', 'boom()', '^', '', 'Error: no till', '', 'Node.js v20.20.2'],
  ['> web@1.0.0 test'],
  ['sh: tape: not found'],
  ['npm error Lifecycle script `test` failed with error:', 'npm error workspace web@1.0.0'],
  ['npm run test exited with code 1'],
  ['Segmentation fault'],
  ['Result: FAIL'],
  ['Aborting on container exit...'],
  ['--> Sending SIGTERM to other processes..'],
]
const OPENING = ['[first] TAP version 13', '[first] 1..0']

const program = (name) =>
  fc
    .array(fc.constantFrom(...PARTS), { maxLength: 4 })
    .map((parts) => parts.flat().map((line) => `[${name}] ${line}`))

async function findingsOf(name, lines) {
  const { failures, problems } = await render(tap(...OPENING, ...lines))
  return [...failures, ...problems]
    .filter(({ path }) => path[0] === name)
    .map(({ name, message, failure }) => ({ name, message, failure }))
}

test("nothing that one package prints changes another's failures and problems", () =>
  fc.assert(
    fc.asyncProperty(program('a'), program('b'), fc.infiniteStream(fc.boolean()), async (a, b, coins) => {
      const [restOfA, restOfB] = [[...a], [...b]]
      const mixed = [...a, ...b].map(() =>
        restOfB.length === 0 || (restOfA.length > 0 && coins.next().value)
          ? restOfA.shift()
          : restOfB.shift(),
      )
      expect(await findingsOf('a', mixed)).toEqual(await findingsOf('a', a))
    }),
    { ...SEEDED, numRuns: 200 },
  ))
