import { inspect, isDeepStrictEqual } from 'node:util'
import fc from 'fast-check'
import objectInspect from 'object-inspect'
import { expect, test } from 'vitest'
import { areEqual } from '../../../shared/diff/equality.js'
import { fromLive } from '../../../shared/diff/from-live.js'
import { diff, diffLines } from '../../../shared/diff/index.js'
import { fromJson, toJson } from '../../../shared/diff/json.js'
import { readPrinted } from '../../../shared/failure/printed/read.js'
import { SEEDED } from '../../support/streams.js'
import { anyValue, similarPair } from '../../support/values.js'

const RUNS = { ...SEEDED, numRuns: 1000 }

function apply(target, change, [step, ...rest] = change.path) {
  if (step === undefined && !(target instanceof Set && change.kind !== 'changed')) return change.actual
  const kind = rest.length > 0 ? 'changed' : change.kind
  if (target instanceof Set) {
    return new Set(
      kind === 'added'
        ? [...target, change.actual]
        : [...target].filter((member) => !Object.is(member, step)),
    )
  }
  const child = target instanceof Map ? target.get(step) : target[step]
  const next = rest.length > 0 ? apply(child, change, rest) : change.actual
  if (Array.isArray(target) || Buffer.isBuffer(target)) {
    const elements = [...target].toSpliced(
      step,
      kind === 'added' ? 0 : 1,
      ...(kind === 'removed' ? [] : [next]),
    )
    return Array.isArray(target) ? elements : Buffer.from(elements)
  }
  const entries = new Map(target instanceof Map ? target : Object.entries(target))
  if (kind === 'removed') entries.delete(step)
  else entries.set(step, next)
  return target instanceof Map
    ? entries
    : Object.setPrototypeOf(Object.fromEntries(entries), Object.getPrototypeOf(target))
}

test('there are no changes, and no lines, exactly when the values are equal', () =>
  fc.assert(
    fc.property(similarPair, ([expected, actual]) => {
      const equal = isDeepStrictEqual(expected, actual)
      expect(diff(expected, actual).length === 0).toBe(equal)
      expect(
        diffLines(expected, actual)
          .slice(1)
          .some((line) => /^[-+] /.test(line)),
      ).toBe(!equal)
    }),
    RUNS,
  ))

test('applying the changes to expected gives actual', () =>
  fc.assert(
    fc.property(similarPair, ([expected, actual]) => {
      const patched = diff(expected, actual).reduce((value, change) => apply(value, change), expected)
      expect(isDeepStrictEqual(patched, actual)).toBe(true)
    }),
    RUNS,
  ))

test.each([
  ['object-inspect', (value) => objectInspect(value, { depth: 20 })],
  ['util.inspect', (value) => inspect(value, { depth: 20 })],
  ['util.inspect on many lines', (value) => inspect(value, { depth: 20, compact: false, breakLength: 16 })],
])('a value printed by %s reads back to the same structure', (_, print) =>
  fc.assert(
    fc.property(anyValue, (value) => {
      const read = readPrinted(print(value))
      expect(read && areEqual(read, fromLive(value)), print(value)).toBe(true)
    }),
    RUNS,
  ),
)

test('a value survives the JSON of an event', () =>
  fc.assert(
    fc.property(anyValue, (live) => {
      const value = fromLive(live)
      expect(areEqual(fromJson(JSON.parse(JSON.stringify(toJson(value)))), value)).toBe(true)
    }),
    RUNS,
  ))
