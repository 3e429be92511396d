import fc from 'fast-check'
import { expect, test } from 'vitest'
import { render, tap } from '../../support/library.js'
import { SEEDED } from '../../support/streams.js'

// A suite and an edit to it are made together: each test has a status in the baseline and one now.

const RUNS = { ...SEEDED, numRuns: 100 }
const status = fc.constantFrom('pass', 'pass', 'fail', 'absent')
const name = fc.constantFrom('own', 'own', 'should be equal', '')
const suites = (tests, heading) =>
  fc.array(
    fc.record({ tests: fc.array(tests, { minLength: 1, maxLength: 4 }), heading, startsShard: fc.boolean() }),
    { minLength: 1, maxLength: 4 },
  )
const anyHeading = fc.constantFrom('kept', 'kept', 'renamed', 'removed')

/** Each test fails with values of its own. Only the later run is split into shards, and its lines have moved. */
function runOf(groups, when) {
  const documents = [[]]
  for (const [g, { tests, heading, startsShard }] of groups.entries()) {
    if (when === 'now' && startsShard) documents.push([])
    const lines = documents.at(-1)
    if (when === 'before' || heading === 'kept') lines.push(`# group ${g}`)
    else if (heading === 'renamed') lines.push(`# renamed ${g}`)
    for (const [t, each] of tests.entries()) {
      const title = each.name === 'own' ? `case ${g}.${t}` : each.name
      const place = `  at: a.js:${g * 10 + t + (when === 'now' ? 3 : 1)}:1`
      if (each[when] === 'pass') lines.push(`ok - ${title}`.replace(/ - $/, ''))
      if (each[when] === 'fail')
        lines.push(
          `not ok - ${title}`.replace(/ - $/, ''),
          '  ---',
          `  expected: ${g * 10 + t + 1}`,
          '  actual: 0',
          place,
          '  ...',
        )
    }
  }
  const planOf = (lines) => `1..${lines.filter((line) => /^(?:not )?ok/.test(line)).length}`
  return documents.map((lines) => tap('TAP version 13', ...lines, planOf(lines))).join('')
}

const compare = (groups) =>
  render(runOf(groups, 'now'), { baseline: runOf(groups, 'before'), allowKnown: true, reporter: 'dot' })

test('a newly failing test is never green', () =>
  fc.assert(
    fc.asyncProperty(suites(fc.record({ name, before: status, now: status }), anyHeading), async (groups) => {
      const { ok, failures } = await compare(groups)
      const failing = groups.flatMap((group) => group.tests).filter(({ now }) => now === 'fail')
      for (const [at, { name, before }] of failing.entries()) {
        if (before === 'fail') continue
        const { baseline, changed, path } = failures[at]
        const group = groups.find((_, g) => path[0] === `group ${g}`)
        const had = group?.tests.filter((old) => old.name === name && old.before !== 'absent')
        // In the place of a group's only `should be equal`, it looks just like an edit to that assertion.
        const replacesFailure = name !== 'own' && had?.length === 1 && had[0].before === 'fail'
        if (!(replacesFailure && changed)) expect([baseline, ok]).toEqual(['new', false])
      }
    }),
    RUNS,
  ))

const keptOrAdded = fc.oneof(
  fc.record({ name, before: fc.constantFrom('pass', 'absent'), now: fc.constant('pass') }),
  fc.constant({ name: 'own', before: 'fail', now: 'fail' }),
)

test('no added test, heading or shard makes a uniquely named failure new', () =>
  fc.assert(
    fc.asyncProperty(suites(keptOrAdded, anyHeading), async (groups) => {
      const { ok, baseline } = await compare(groups)
      expect([ok, baseline.new, baseline.changed]).toEqual([true, 0, undefined])
    }),
    RUNS,
  ))

const unchanged = fc
  .record({ name, before: fc.constantFrom('pass', 'fail') })
  .map((each) => ({ ...each, now: each.before }))

test('with the same tests, no renamed heading or shard changes anything', () =>
  fc.assert(
    fc.asyncProperty(suites(unchanged, fc.constantFrom('kept', 'renamed')), async (groups) => {
      const { baseline } = await compare(groups)
      expect(baseline).toMatchObject({ new: 0, fixed: [], missing: [] })
      expect(baseline.changed).toBeUndefined()
    }),
    RUNS,
  ))
