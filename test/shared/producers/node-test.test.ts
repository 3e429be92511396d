import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { inspect, isDeepStrictEqual } from 'node:util'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { compare } from '../../../shared/diff/compare.js'
import { differencesOf, printPath } from '../../../shared/diff/differences.js'
import { Equality } from '../../../shared/diff/equality.js'
import { fromLive } from '../../../shared/diff/from-live.js'
import { fromJson } from '../../../shared/diff/json.js'
import { folderWith } from '../../support/command.js'
import { testsOf } from '../../support/library.js'
import { SEEDED } from '../../support/streams.js'

// Values are generated as source text, so that the runner and this test can each build them.
const CLASSES = 'class Money {}; class Coin {};'
const key = fc.constantFrom(
  'a',
  'n',
  'z',
  '0',
  '--out',
  '#text',
  'two words',
  'a: b',
  "it's",
  '',
  ' x',
  'a\nb',
  'error',
)
const leaf = fc.constantFrom(
  ...[
    '0',
    '-0',
    '1',
    '2',
    'NaN',
    '12n',
    'null',
    'undefined',
    'true',
    "'1'",
    "''",
    "'...'",
    "'a: b'",
    "'# c'",
  ],
  ...["'a\\nb'", "'a\\r\\nb'", "'a\\nb\\n'", "'  a\\n\\nb'", '/pear/', '/apple/', '[]', '({})', '[1, , 3]'],
  ...['new Date(0)', 'new Date(1)', 'new Map()', 'new Set([1])', 'new Map([[1, 2]])', 'Buffer.from([1])'],
)
const object = (entries) => `({ ${entries.map(([name, value]) => `${JSON.stringify(name)}: ${value}`)} })`
const SHAPES = [
  object,
  object,
  (entries) => `[${entries.map(([, value]) => value)}]`,
  (entries) => `Object.assign(new Money(), ${object(entries)})`,
  (entries, side) => `Object.assign(new ${side ? 'Money' : 'Coin'}(), ${object(entries)})`,
]
const PADDING = [...'bcdefghijk'].map((name) => [name, ['1', '1'], 9])

const { pair } = fc.letrec((tie) => ({
  pair: fc.oneof(
    { maxDepth: 3 },
    fc.clone(leaf, 2),
    fc.tuple(leaf, leaf),
    tie('containers'),
    tie('containers'),
  ),
  containers: fc
    .tuple(
      fc.constantFrom(...SHAPES),
      fc.array(fc.tuple(key, tie('pair'), fc.nat(9)), { maxLength: 3 }),
      fc.boolean(),
    )
    .map(([shape, parts, padded]) =>
      [0, 1].map((side) => {
        const present = [...(padded ? PADDING : []), ...parts].filter(([, , absent]) => absent !== side)
        return shape(
          present.map(([name, sides]) => [name, sides[side]]),
          side,
        )
      }),
    ),
}))

const build = (sides) => new Function(`${CLASSES} return [${sides}]`)()

const equality = new Equality()
const changesOf = (expected, actual) =>
  differencesOf(compare(expected, actual)).map(({ steps, part }) => [
    printPath(steps),
    part.kind,
    ...('value' in part ? [part.value] : [part.expected, part.actual]).map((value) => equality.idOf(value)),
  ])

const linesOf = (value) =>
  inspect(value, { compact: false, depth: null, sorted: true, customInspect: false })
    .split('\n')
    .map((line) => line.replace(/,$/, ''))

// NODE_UNDER_TEST names another Node to try, and GENERATED_CASES makes the trial larger.
test('a diff from node:test has exactly the real changes, or is made of the lines that assert printed', async () => {
  const numRuns = Number(process.env.GENERATED_CASES ?? 400)
  const cases = fc.sample(pair, { ...SEEDED, numRuns }).filter((sides) => !isDeepStrictEqual(...build(sides)))
  const source = cases.map(
    ([expected, actual]) => `test('it', () => deepStrictEqual(${actual}, ${expected}))`,
  )
  const opening = `const { test } = require('node:test'), { deepStrictEqual } = require('node:assert'); ${CLASSES}`
  const file = join(folderWith({ 'a.cjs': [opening, ...source].join('\n') }), 'a.cjs')
  const node = process.env.NODE_UNDER_TEST ?? process.execPath
  const { stdout } = spawnSync(node, ['--test-reporter=tap', file], { env: {}, maxBuffer: 1e9 })

  const tests = await testsOf(stdout)
  expect(tests).toHaveLength(cases.length)
  for (const [at, { failure }] of tests.entries()) {
    const [expected, actual] = build(cases[at])
    if (failure.diff) {
      for (const [sign, value] of [
        ['-', expected],
        ['+', actual],
      ]) {
        const marked = failure.diff
          .filter((line) => line[0] === sign)
          .map((line) => line.slice(1).replace(/,$/, ''))
        expect(linesOf(value), source[at]).toEqual(expect.arrayContaining(marked))
      }
    } else {
      const shown = changesOf(fromJson(failure.expected), fromJson(failure.actual))
      expect.soft(shown, source[at]).toEqual(changesOf(fromLive(expected), fromLive(actual)))
    }
  }
  const rebuilt = tests.filter(({ failure }) => !failure.diff).length
  expect(rebuilt).toBeGreaterThan(cases.length / 4)
  expect(rebuilt).toBeLessThan(cases.length)
})
