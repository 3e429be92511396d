import fc from 'fast-check'
import { valueLines } from '../../reporters/parts/failure/values.js'
import { createStyle } from '../../shared/terminal/colors-and-symbols.js'
import { SEEDED } from './streams.js'

// Pairs of values are generated as source text, expected first. A planted difference reads `want7` on one side and
// `got7` on the other, and all that is equal reads `same7`, so that a diff can be judged by its words alone.

const OPENING = [
  'class Guest { constructor(name) { this.name = name } }',
  'class Regular extends Guest { get title() { return this.name } }',
  'class Refusal extends Error { constructor(why) { super("refused"); this.why = why } }',
  'const rows = (count) => Array.from({ length: count }, (_, id) => ({ id, name: "same" + id, kg: id * 3 }))',
  'const called = (...args) => { const mock = (globalThis.vi ?? jest).fn(); mock(...args); return mock }',
  'globalThis.expect?.extend({ toBeAnyGuest: (value) => ({ pass: value instanceof Guest, message: () => "" }) })',
].join('; ')

const LEAVES = [
  (word) => `'${word}'`,
  (word) => `'a "${word}", [b]'`,
  (word) => `'same1\\n${word}\\nsame2'`,
  (word) => `new Error('${word}')`,
  (word) => `new Set(['${word}'])`,
]
/** jest 29 calls any two URLs equal, and jest 30 throws as it prints one in a Map. */
const A_URL = (word) => `new URL('https://example.test/${word}')`
/** `toMatchObject` calls any two patterns equal. */
const A_PATTERN = (word) => `/${word}/`
const UNCHANGED = ['rows', 'undefined', 'new Date(0)', 'Buffer.from([1])'].map((text) => [text, text])
const MATCHERS_THAT_HOLD = [
  ['expect.any(Guest)', "new Guest('same3')"],
  ['expect.any(Guest)', "new Regular('same3')"],
  ['expect.any(Promise)', 'Promise.resolve()'],
  ['expect.any(Buffer)', 'Buffer.from([1])'],
  ['expect.any(Error)', "new Refusal('same3')"],
  ['expect.toBeAnyGuest()', "new Guest('same3')"],
  ["expect.stringContaining('same')", "'same3'"],
  ["expect.objectContaining({ title: 'same3' })", "new Regular('same3')"],
  ["expect.objectContaining({ why: 'same3' })", "new Refusal('same3')"],
  ["expect.arrayContaining([{ name: 'same3' }])", "['same4', new Guest('same3')]"],
]

const both = (shape) => (parts) => [0, 1].map((side) => shape(parts.map((part) => part[side])))
const object = (values) => `{ ${values.map((value, at) => `k${at}: ${value}`).join(', ')} }`
const SHAPES = [
  both(object),
  both((values) => `[${values.join(', ')}]`),
  both((values) => `Object.assign(new Guest('same5'), ${object(values)})`),
  both((values) => `new Map(Object.entries(${object(values)}))`),
  both((values) => `{ a: rows(4), b: ${object(values)}, c: rows(4) }`),
  both((values) => `[...rows(150), ${object(values)}]`),
]
/** jest and chai do not compare an error's fields. */
const ERROR_WITH_FIELDS = both((values) => `new Refusal(${object(values)})`)
/** For an assertion that ignores classes. */
const PLAIN_FOR_INSTANCE = (parts) => [
  both(object)(parts)[0],
  `Object.assign(Object.create(Guest.prototype), ${both(object)(parts)[1]})`,
]

const EXPECT = [
  {
    write: (expected, actual) => `expect({ k: ${actual} }).toMatchObject({ k: ${expected} })`,
    loose: true,
    leaves: [],
  },
  { write: (expected, actual) => `expect(${actual}).toEqual(${expected})`, loose: true },
  { write: (expected, actual) => `expect(${actual}).toStrictEqual(${expected})` },
  {
    write: (expected, actual) => `expect(called(${actual}, 1)).toHaveBeenCalledWith(${expected}, 1)`,
    loose: true,
  },
  {
    write: (expected, actual) =>
      `expect(called(...[${actual}].flat())).toHaveBeenLastCalledWith(...[${expected}].flat())`,
    loose: true,
  },
].map((assertion) => ({ ...assertion, equal: MATCHERS_THAT_HOLD }))
const ASSERT = { write: (expected, actual) => `assert.deepStrictEqual(${actual}, ${expected})` }
const CHAI = { write: (expected, actual) => `chai.expect(${actual}).to.deep.equal(${expected})`, loose: true }

export const RUNNERS = {
  jest: {
    file: 'a.test.js',
    command: 'jest -i --reporters=tap-report/json-lines',
    assertions: EXPECT.map((assertion) => ({ leaves: [A_PATTERN], ...assertion, shapes: [] })),
  },
  vitest: {
    file: 'a.test.js',
    command: 'vitest run --globals --reporter=tap-report/json-lines',
    assertions: EXPECT,
  },
  mocha: {
    file: 'a.mjs',
    imports: "import assert from 'node:assert'; import * as chai from 'chai'; const test = it;",
    command: 'mocha --reporter tap-report/json-lines a.mjs',
    assertions: [ASSERT, { ...CHAI, shapes: [] }],
  },
  'node:test': {
    file: 'a.mjs',
    imports: "import assert from 'node:assert'; import test from 'node:test';",
    command: 'node --test --test-reporter=tap-report/json-lines a.mjs',
    assertions: [ASSERT],
  },
}

function assertionsBy({
  write,
  loose,
  equal = [],
  shapes = [ERROR_WITH_FIELDS],
  leaves = [A_URL, A_PATTERN],
}) {
  const leaf = fc.constantFrom(...LEAVES, ...leaves)
  const planted = fc.tuple(leaf, fc.nat(999)).map(([make, id]) => [make(`want${id}`), make(`got${id}`)])
  const same = fc.oneof(
    leaf.map((make) => [make('same0'), make('same0')]),
    fc.constantFrom(...UNCHANGED, ...equal),
  )
  const shape = fc.constantFrom(...SHAPES, ...shapes, ...(loose ? [PLAIN_FOR_INSTANCE] : []))
  const around = (inner) =>
    fc
      .tuple(
        shape,
        fc.array(same, { maxLength: 2 }),
        inner,
        fc.array(fc.oneof(same, planted), { maxLength: 1 }),
      )
      .map(([make, before, middle, after]) => make([...before, middle, ...after]))
  return around(fc.oneof(planted, around(planted))).map((sides) => write(...sides))
}

/** A test file, with a failing assertion on each line after the first. GENERATED_CASES makes the trial larger. */
export function plantedFile({ imports = '', assertions }) {
  const numRuns = Number(process.env.GENERATED_CASES ?? 80)
  const cases = fc.sample(fc.oneof(...assertions.map(assertionsBy)), { ...SEEDED, numRuns })
  return {
    cases,
    text: [imports + OPENING, ...cases.map((each) => `test('it', () => { ${each} })`)].join('\n'),
  }
}

const LAYOUT = { ...createStyle({ color: false, unicode: true }), width: 100, context: 3, expand: true }

/** What is untrue in the failure of the assertion at `line`. */
export function untruthsIn(failure, assertion, line) {
  const rows = valueLines(failure, LAYOUT).slice(1)
  const marked = (sign) => rows.filter((row) => row.startsWith(sign)).join('\n')
  // Node 20 ends a long diff early, and an error that holds a function brings no values from its process.
  const isCutOff = failure.unsure && failure.diff?.at(-1) === ' ...'
  const hidden = (assertion.match(/(?:want|got)\d+/g) ?? []).filter(
    (word) => !isCutOff && !marked(word.startsWith('want') ? '-' : '+').includes(word),
  )
  // Which lines the runner's own diff marks is the runner's business.
  const equal = failure.diff ? [] : `${marked('-')}\n${marked('+')}`.match(/same\d*|Any<\w+>|toBeAnyGuest/g)
  return [
    ...hidden.map((word) => `hides ${word}`),
    ...[...new Set(equal)].slice(0, 3).map((word) => `marks ${word}`),
    ...(failure.message?.includes('never called') ? [failure.message] : []),
    ...(failure.location?.line === line ? [] : [`is placed at line ${failure.location?.line}`]),
  ]
}
