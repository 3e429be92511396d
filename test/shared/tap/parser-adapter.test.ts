import fc from 'fast-check'
import { Parser } from 'tap-parser'
import { afterEach, expect, test, vi } from 'vitest'
import { lex } from '../../../shared/tap/lex.js'
import { eventsOf, ofType, tap, testsOf } from '../../support/library.js'
import { SEEDED } from '../../support/streams.js'

// These pin what shared/tap/grammar.ts relies on, so that an upgrade of tap-parser cannot change it unseen.

afterEach(() => vi.restoreAllMocks())

test('the parser holds a point until emitResult releases it', () => {
  const parser = new Parser()
  const names = []
  parser.on('assert', ({ name }) => names.push(name))
  parser.parse('ok 1 - held\n')
  expect(names).toEqual([])
  parser.emitResult()
  expect(names).toEqual(['held'])
})

test('no list in any parser grows with the stream', async () => {
  const spy = vi.spyOn(Parser.prototype, 'emitResult')
  const points = Array.from(
    { length: 200 },
    (_, at) => `${['ok', 'not ok'][at % 2]} ${at + 1} x${['', ' # SKIP', ' # TODO'][at % 3]}\n# note`,
  )
  await eventsOf(
    tap(
      '# Subtest: inner',
      ...points.map((point) => point.replace(/^/gm, '    ')),
      '    1..200',
      ...points,
      '1..200',
    ),
  )

  const parsers = new Set(spy.mock.contexts)
  expect(parsers.size).toBe(2)
  for (const parser of parsers) {
    const sizes = Object.values(parser).map(
      (field) => (typeof field === 'object' && (field?.size ?? field?.length)) || 0,
    )
    expect(Math.max(...sizes)).toBeLessThan(5)
  }
})

test('a plan does not make the parser ignore what follows it', async () => {
  const tests = await testsOf(
    tap('ok 1', '1..3', 'not ok 2 - late', '    1..0', '    not ok 1 - inner', 'ok 3'),
  )
  expect(tests.map(({ name, status }) => `${status} ${name}`)).toEqual([
    'pass test 1',
    'fail late',
    'fail inner',
  ])
})

test("the parser's own plan for a subtest that has none is not taken for the producer's", async () => {
  const events = await eventsOf(tap('# Subtest: a', '    ok 1', 'ok 1 - a', '1..1'))
  expect(ofType(events, 'problem')).toMatchObject([{ code: 'no-plan', path: ['a'] }])
})

test.each([
  ['not ok 1 renders #todo-list', { name: 'renders #todo-list', status: 'fail' }],
  ['not ok 1 bug #41 #todo later', { name: 'bug #41', status: 'todo', reason: 'later' }],
  ['ok 1 ends in #', { name: 'ends in #', status: 'pass' }],
  ['ok 1 opens with {', { name: 'opens with {', status: 'pass' }],
  ['ok 1 a\u2028b # Skipped: c\u2029d', { name: 'a\u2028b', status: 'skip', reason: 'c\u2029d' }],
  ['ok 1 - slow # time=2.5s', { name: 'slow', duration: 2500 }],
  ['ok 1 - zora # 23ms', { name: 'zora', duration: 23 }],
])('%j', async (line, expected) => {
  expect(await testsOf(tap(line, '1..1'))).toMatchObject([expected])
})

test('a plain point, which the parser is spared, has the name that the parser would give it', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(fc.constantFrom(' ', ' ', '-', '1', '07', 'a', '\t'), { maxLength: 6 }),
      async (pieces) => {
        const line = `ok ${pieces.join('')}`.trimEnd()
        // The parser takes a number with padding around it for a name.
        fc.pre(lex(line).body === line)
        const [[, { name }]] = Parser.parse(`${line}\n`).filter(([type]) => type === 'assert')
        expect((await testsOf(tap(line)))[0].name).toEqual(name || expect.stringMatching(/^test \d+$/))
      },
    ),
    SEEDED,
  ))
