import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { eventsOf, render } from '../../support/library.js'

// Those releases wrote these files, from real runs of tape, node:test, mocha and Perl. `branch.tap` is a later run of
// the same tests in another checkout, with lines added above them.
const saved = (name) => readFileSync(new URL(`saved/${name}`, import.meta.url), 'utf8')

test.each(['9e4d52e', '38b95eb'])('a baseline that %s saved still matches', async (release) => {
  const options = { baseline: saved(`main-by-${release}.jsonl`), allowKnown: true, failOnMissing: true }
  const { ok, baseline, failures } = await render(saved('branch.tap'), options)
  expect(failures.length).toBeGreaterThan(7)
  expect(baseline).toEqual({
    new: 0,
    known: failures.length,
    fixed: [],
    missing: [],
    skipped: [],
    allowed: true,
  })
  expect(ok).toBe(true)
})

test('a point with no name is not known by its number, though those releases did not mark it', async () => {
  const points = (passes) => `${'ok\n'.repeat(passes)}not ok\n  ---\n  message: no\n  ...\n1..${passes + 1}\n`
  const events = (await eventsOf(points(10))).map(({ unnamed, ...event }) => event)
  expect((await render(points(11), { baseline: events })).baseline).toMatchObject({ new: 0, known: 1 })
})

test('a run that 38b95eb compared and saved keeps its marks and its verdict', async () => {
  const { ok, text } = await render(saved('allowed-by-38b95eb.jsonl'), { reporter: 'dot' })
  expect(text).toMatch(/kettle \(known\).*0 new, 1 known, 1 fixed, 1 missing/s)
  expect(ok).toBe(true)
})
