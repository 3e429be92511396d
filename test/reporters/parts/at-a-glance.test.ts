import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { describe, expect, onTestFinished, test } from 'vitest'
import { widthOf } from '../../../shared/terminal/width.js'
import { failed, inFile, problem, runOf } from '../../support/events.js'
import { render, tap } from '../../support/library.js'

const at = (file, line, column = 3) => ({ file: `/project/${file}`, line, column })
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index + 1))
const textOf = async (events, options = {}) =>
  (await render(runOf(...events), { reporter: 'dot', ...options })).text
const unequal = (name, expected, actual, line) =>
  failed(name, { comparison: 'equal', expected, actual, location: at('slug.js', line) })
const recapOf = async (events, options) =>
  /^\d+ failures, \d+ causes?\n.*/ms.exec(await textOf(events, options))[0]

async function withSource(source, failure) {
  const cwd = mkdtempSync(join(tmpdir(), 'glance-'))
  onTestFinished(() => rmSync(cwd, { recursive: true }))
  writeFileSync(join(cwd, 'a.js'), source.join('\n'))
  return textOf([failed('it', failure(join(cwd, 'a.js')))], { cwd })
}

describe('a recap with no line for each cause', () => {
  test.each([
    ['expected a number, got a string', (n) => [n, `${n}px`]],
    ['expected an object, got null', (n) => [{ n }, null]],
    [
      'strings differ only in upper and lower case',
      (n) => [{ host: 'a'.repeat(n) }, { host: 'A'.repeat(n) }],
    ],
    ['strings differ only in whitespace', (n) => ['a b', `a ${' '.repeat(n)}b`]],
  ])('says what they share: %s', async (words, sides) => {
    const recap = await recapOf([
      unequal('odd one', 1, 2, 99),
      ...times(30, (n) => unequal(`case ${n}`, ...sides(n), n)),
    ])
    expect(recap).toContain(`31 failures, 31 causes\n  30  ${words} (30 causes)\n`)
    expect(recap).toMatch(/case 5.*slug\.js:5\n +… 25 more causes\n +1 +odd one: expected 1, got 2/)
  })

  test.each([
    ['unlike changes', (n) => ['a', `a ${n}x`]],
    ['mere falsehoods', () => [true, false]],
  ])('keeps apart %s', async (_, sides) => {
    const recap = await recapOf(times(30, (n) => unequal(`case ${n}`, ...sides(n), n)))
    expect(recap).toContain('… 12 more causes: 12 failures')
  })

  test('keeps a place under its cause on a narrow screen', async () => {
    const events = times(30, (n) => failed(`t${n}`, { message: 'no', location: at('a.js', n) }))
    const recap = await recapOf(events, { screen: { isTTY: true, columns: 50, rows: 24 } })
    expect(recap).toContain('  30  no (30 causes)\n        t1\n        a.js:1\n')
  })

  test.each([
    [40, 12],
    [60, 24],
    [100, 30],
  ])('fits %i by %i', async (columns, rows) => {
    const events = times(90, (n) => failed(`t${n}`, { message: `no ${n % 3}`, location: at('a.js', n) }))
    const recap = await recapOf(events, { screen: { isTTY: true, columns, rows } })
    for (const kind of [0, 1, 2]) expect(recap).toContain(`30  no ${kind}`)
    expect(recap.split('\n').length).toBeLessThanOrEqual(rows)
    expect(Math.max(...recap.split('\n').map(widthOf))).toBeLessThanOrEqual(columns)
  })
})

describe("a cause's line in the recap", () => {
  const long = 'x'.repeat(60)
  const equal = (expected, actual) => ({ comparison: 'equal', expected, actual })
  test.each([
    ["expected '…xxxxxxxx&b', got '…xxxxxxxx;b'", equal(`${long}&b`, `${long};b`)],
    ["expected 'pea', got 'yam'", equal(`${long}\npea\n${long}`, `${long}\nyam\n${long}`)],
    ["differs at host: expected 'a', got 'b'", equal({ host: 'a', long }, { host: 'b', long })],
    ['differs at a.b: expected 1, got 2', { ...equal({ b: 1, long }, { b: 2, long }), valuePath: 'a' }],
    ['missing myKey, unexpected mykey', equal({ myKey: 1, long }, { mykey: 1, long })],
    ["missing 'id' at [0]", equal(['id', long], [long])],
    [
      'length: expected 2, got 3',
      { message: 'expect(received).toHaveLength(expected)\n\nExpected length: 2\nReceived length: 3' },
    ],
    [
      'path: expected "a.c", got "a"',
      {
        message:
          'expect(received).toHaveProperty(path, value)\n\nExpected path: "a.c"\nReceived path: "a"\n\nExpected value: 2\nReceived value: {}',
      },
    ],
    ['toBeNull: got 1', { message: 'expect(received).toBeNull()\n\nReceived: 1' }],
  ])('says %s', async (words, failure) => {
    const others = times(6, (n) => unequal('other', n, 0, n))
    expect(await recapOf([failed('it', failure), ...others])).toContain(`it: ${words}\n`)
  })
})

test('failures from one line name their group and the legend once', async () => {
  const long = (word) => `${'x'.repeat(40)} ${word}`
  const text = await textOf([
    inFile('slugs', unequal('a', long('pea'), long('yam'), 1), unequal('b', long('fig'), long('nut'), 1)),
  ])
  expect(text).toContain('✖ slugs: 2 failures from one line')
  expect(text.match(/slugs|- expected/g)).toHaveLength(2)
  expect(text).toContain(`  ✖ a\n    - '${long('pea')}'\n    + '${long('yam')}'\n  ✖ b\n`)
})

test.each([
  ['dot', '  ✖ t2  line 2\n'],
  ['failures-only', '✖ a.test.js › t2  as above, at tide.js:7, from line 2\n'],
])("%s gives each test's own line, and its file once", async (reporter, line) => {
  const thrown = (n) =>
    failed(`t${n}`, {
      message: 'no gauge',
      location: at('tide.js', 7),
      stack: `/project/tide.js:7:3\n/project/a.test.js:${n}:3`,
    })
  expect(await textOf([inFile('a.test.js', ...times(2, thrown))], { reporter })).toContain(line)
})

test("a long stack keeps the test's own frame", async () => {
  const stack = [...times(30, (n) => `/project/lib.js:${n}:1`), '/project/a.test.js:4:1'].join('\n')
  expect(await textOf([failed('it', { message: 'no', stack })])).toContain(
    '  at lib.js:11:1\n  … 19 more frames\n  at a.test.js:4:1\n',
  )
})

test('files that one load error stopped show the imports that they share', async () => {
  const dead = (name) =>
    failed(name, {
      message: "Cannot find module 'clay'",
      location: at('kiln.js', 1),
      stack: `/project/kiln.js:1:3\n/project/index.js:2:1\n/project/${name}:1:1`,
    })
  expect(await textOf([dead('a.js'), dead('b.js')])).toContain("'clay'\n\n  at index.js:2:1\n\n  ✖ a.js")
})

test('a crash that cut the run short is shown as an error, with no advice on finding it', async () => {
  const dump = ['/project/kiln.js:9', '  fire.cone', '       ^', '', 'TypeError: no fire']
  const source = tap(
    'TAP version 13',
    'ok 1 lit',
    ...dump,
    '    at /project/kiln.js:9:8',
    '',
    'Node.js v22.1.0',
  )
  const { text } = await render(source, { reporter: 'dot' })
  expect(text).toContain('  kiln.js:9:8\n\n  TypeError: no fire\n')
  expect(text).not.toMatch(/2>&1|Last output/)
})

describe('code is shown once', () => {
  test("where a compiler has drawn it, and the compiler's path is short", async () => {
    const text = await withSource(['fire(cone {'], (file) => ({
      message: `SyntaxError: ${file}: Unexpected token (1:10)\n\n> 1 | fire(cone {\n    |           ^`,
      location: { file, line: 1, column: 11 },
    }))
    expect(text).toContain('SyntaxError: a.js: Unexpected')
    expect(text.match(/fire\(cone/g)).toHaveLength(1)
  })

  test('where assert.ok quotes it', async () => {
    const text = await withSource(['assert.ok(lit)'], (file) => ({
      message: 'The expression evaluated to a falsy value:\n\n  assert.ok(lit)',
      comparison: 'truthy',
      actual: null,
      location: { file, line: 1 },
    }))
    expect(text.match(/ok\(lit/g)).toHaveLength(1)
  })

  test('where an error and its cause are made on one line', async () => {
    const text = await withSource(['throw wrap(cold())'], (file) => ({
      message: 'no fire',
      location: { file, line: 1, column: 7 },
      cause: { message: 'too cold', location: { file, line: 1, column: 12 } },
    }))
    expect(text.match(/throw wrap/g)).toHaveLength(1)
  })
})

test('a code frame has a whole import, and no line that only closes something', async () => {
  const text = await withSource([' */', 'import {', '  fire,', "} from './kiln'", 'next()'], (file) => ({
    location: { file, line: 2, column: 1 },
  }))
  expect(text.match(/\d+(?= │)/g)).toEqual(['2', '3', '4'])
})

describe('a recap of long messages', () => {
  const screen = { isTTY: true, columns: 80, rows: 24 }
  const rowsOf = async (...messages) => {
    const events = messages.map((message, n) =>
      failed('shows the basket', { message, location: at('basket.test.js', n + 1) }),
    )
    const text = await textOf([...events, ...times(6, (n) => unequal('other', n, 0, n))], { screen })
    return text.slice(text.search(/^\d+ failures, /m))
  }

  test("drops later sentences and the error's class, and keeps the subject", async () => {
    const message =
      'TestingLibraryElementError: Unable to find an element with the text: Figs. This could be because'
    expect(await rowsOf(`${message} it is split.`)).toMatch(/: Unable to find .*the text: Figs +basket/)
  })

  test('keeps a short subject whole', async () => {
    expect(await rowsOf('Unable to find an element by: [data-testid="badge"]')).toContain(
      '[data-testid="badge"]',
    )
  })

  test('keeps what tells one row from the next', async () => {
    const lacking = (name) => `Unable to find an accessible element with the role "button" and name "${name}"`
    expect(await rowsOf(lacking('Save'), lacking('Undo'))).toMatch(/Unable .*"Save".*\n.*Unable .*"Undo"/)
  })

  test('cuts both values to where they differ', async () => {
    const message =
      'expect(element).toBe()\n\nExpected: aria-disabled-by-owner="true"\nReceived: aria-disabled-by-owner="false"'
    expect(await rowsOf(message)).toMatch(/expected ….*"true", got ….*"false"/)
  })

  test('keeps a later sentence that is all that differs', async () => {
    const refused = (why) => `The request to the warehouse was refused. It said that ${why}`
    expect(await rowsOf(refused('figs are out'), refused('it is shut'))).toMatch(
      /figs are out.*\n.*it is shut/,
    )
  })

  test.each([
    ['attribute:\n  lit="yes"\nReceived:\n  lit="no"', 'expected lit="yes", got lit="no"'],
    ['class:\n  lit\nReceived:\n', 'class: expected lit, got nothing'],
  ])("gives jest-dom's values from under their labels", async (rest, words) => {
    expect(await rowsOf(`expect(element).toBe()\n\nExpected the element to have ${rest}`)).toContain(words)
  })

  test.each([
    ['no clapper\n\ndetail', 'no clapper'],
    ['Expected values to be strictly equal:\\\\n\\\\n1 !== 2\\\\n', '1 !== 2'],
  ])("gives the words of node:test's late error, and not its preamble", async (error, words) => {
    const message = `Test "bell" at a.js:3:1 generated asynchronous activity after the test ended. This activity created the error "AssertionError [ERR_ASSERTION]: ${error}" and would have caused the test to fail, but instead triggered an uncaughtException event.`
    const text = await textOf([problem('error', message), ...times(6, (n) => unequal('other', n, 0, n))])
    expect(text).toContain(`✖  after "bell" ended: ${words}\n`)
  })
})
