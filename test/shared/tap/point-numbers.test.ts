import fc from 'fast-check'
import { expect, test } from 'vitest'
import { PointNumbers } from '../../../shared/tap/point-numbers.js'
import { SEEDED } from '../../support/streams.js'

test('ranges of numbers answer as a plain set would', () =>
  fc.assert(
    fc.property(fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1 }), (ids) => {
      const numbers = new PointNumbers()
      expect(ids.map((id) => numbers.add(id))).toEqual(ids.map((id, at) => ids.indexOf(id) === at))
      const greatest = Math.max(...ids)
      const gap = Array.from({ length: greatest }, (_, at) => at + 1).find((id) => !ids.includes(id))
      expect([numbers.least, numbers.greatest, numbers.firstGap(1)]).toEqual([
        Math.min(...ids),
        greatest,
        gap,
      ])
    }),
    { ...SEEDED, numRuns: 100 },
  ))
