import fc from 'fast-check'
import { expect, test, vi } from 'vitest'
import { SEEDED } from '../../support/streams.js'
import { vitestFailureBy } from '../../support/vitest-failure.js'

const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3, depthSize: 'max', depthIdentifier: 'value' },
    fc.constantFrom(1, null, 'fig', 'a "b", [', 'x\ny', '{'),
    fc.array(tie('value'), { maxLength: 6 }),
    fc.dictionary(fc.constantFrom(...'abcdefg'), tie('value'), { noNullPrototype: true }),
  ),
}))

const leavesOf = (part, path = []) =>
  part && typeof part === 'object'
    ? Object.keys(part).flatMap((key) => leavesOf(part[key], [...path, key]))
    : [path]

test("whatever vitest leaves out of a call's diff, the values or the path that are given are true", () => {
  const property = fc.property(fc.array(value, { maxLength: 3 }), fc.nat(), (expected, pick) => {
    const leaves = leavesOf(expected)
    fc.pre(leaves.length > 0)
    const keys = leaves[pick % leaves.length]
    const actual = JSON.parse(JSON.stringify(expected))
    keys.slice(0, -1).reduce((part, key) => part[key], actual)[keys.at(-1)] = 'changed'
    const send = vi.fn()
    send(...actual)
    const failure = vitestFailureBy(() => expect(send).toHaveBeenCalledWith(...expected))
    if (!failure.diff) return void expect([failure.expected, failure.actual]).toEqual([expected, actual])
    const given = (failure.valuePath ?? '').replaceAll('...', '*').replace(/[.[\]]/g, '')
    expect(keys.join('')).toMatch(new RegExp(`^${given.replaceAll('*', '.+')}`))
  })
  fc.assert(property, SEEDED)
})
