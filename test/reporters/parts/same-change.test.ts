import { describe, expect, test } from 'vitest'
import { causesOf } from '../../../shared/causes/causes.js'
import { failed, log, runOf } from '../../support/events.js'
import { render } from '../../support/library.js'

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index + 1))
const at = (line) => ({ file: '/project/a.js', line, column: 3 })
const unequal = (expected, actual, line, more = {}) => ({
  comparison: 'equal',
  expected,
  actual,
  location: at(line),
  ...more,
})
const textOf = async (failures, options = {}) => {
  const events = failures.map((failure, index) => (failure.type ? failure : failed(`t${index + 1}`, failure)))
  return (await render(runOf(events), { reporter: 'dot', ...options })).text
}
const causesAmong = (failures) =>
  causesOf({
    problems: [],
    failures: failures.map((failure, index) => ({
      ...failed(`t${index + 1}`, failure),
      outputBefore: [],
      outputAfter: [],
    })),
  })
const namesIn = (causes) => causes.map(({ findings }) => findings.map(({ name }) => name).join(' '))

const row = (word, n) => `<li\n  class="${word}"\n>\n  jar ${n}\n</li>`
const shelf = (n, line = n) => unequal(row('shelf', n), row('rack', n), line)
const page = (colour, more) => ({ title: 'x'.repeat(40), theme: { colour }, ...more })

describe('failures at two places', () => {
  test.each([
    ['words', ['a shelf of figs', 'a rack of figs'], ['shelf 2', 'rack 2'], 'shelf → rack'],
    [
      'a text and an object',
      [row('shelf', 1), row('rack', 1)],
      [page('shelf'), page('rack')],
      'shelf → rack',
    ],
    ['a mark', ['a="panel:1"', 'a="panel-:1"'], ['#panel:2', '#panel-:2'], 'panel → panel-'],
    ['a mark after any word', ['a\nb', 'a\nb;'], ['let c', 'let c;'], "unexpected ';'"],
    [
      'a key at any depth',
      [{ open: true }, { open: false }],
      [[{ open: true }], [{ open: false }]],
      'open: true → false',
    ],
    [
      'an attribute',
      ['<a tabindex="0">', '<a tabindex="-1">'],
      ['tabindex="0"', 'tabindex="-1"'],
      'tabindex: 0 → -1',
    ],
    ['a new key', [{ a: 1 }, { a: 1, id: 0 }], [{ b: 2 }, { b: 2, id: 0 }], 'unexpected id: 0'],
    ['a renamed key', [{ name: 'fig' }, { title: 'fig' }], [{ name: 7 }, { title: 7 }], 'name → title'],
    ['a line at any depth', ['a\n  <hr>\nb', 'a\nb'], ['c\n<hr>\nd', 'c\nd'], 'missing <hr>'],
    ['a type', [{ age: 60 }, { age: '60' }], [{ age: 9 }, { age: '9' }], 'age: number → string'],
    ['a year', ['since 2024', 'since 2025'], ['© 2024', '© 2025'], '2024 → 2025'],
    [
      'a line end',
      ['</i>\n<p>a</p>\nb', '</i><p>a</p>\nb'],
      ['</i>\n</li>\nc', '</i></li>\nc'],
      "missing '\\n'",
    ],
    ['a word with accents', ['le café noir', 'le thé noir'], ['café 2', 'thé 2'], 'café → thé'],
    ['a character in Chinese', ['到上一页', '到前一页'], ['上一页 2', '前一页 2'], '上 → 前'],
    ['a telling number', [200, 404], [200, 404], '200 → 404'],
  ])('share a change of %s', async (_, first, second, name) => {
    const text = await textOf([unequal(...first, 1), unequal(...second, 2)])
    expect(text).toContain(`✖ 2 failures with the same change  ${name}\n`)
  })

  test.each([
    ['fig', { $type: 'undefined', text: 'undefined' }],
    [{ a: 1 }, null],
    ['fig', ''],
    [1, 3],
  ])('share nothing by %j and %j among other values', (expected, actual) => {
    const failures = times(2, (n) => unequal([`shelf ${n}`, expected], [`shelf ${n}`, actual], n))
    expect(namesIn(causesAmong(failures))).toEqual(['t1', 't2'])
  })

  test('share nothing by the same numbers under two keys', () => {
    const failures = [unequal({ width: 100 }, { width: 200 }, 1), unequal({ wait: 100 }, { wait: 200 }, 2)]
    expect(causesAmong(failures)).toHaveLength(2)
  })

  test("share a new key with a producer's own diff", () => {
    const diff = ['   "a": 1,', '+  "id": "x",', ' }']
    expect(namesIn(causesAmong([unequal({}, { id: 'x' }, 1), { diff, location: at(2) }]))).toEqual(['t1 t2'])
  })

  test("share a change with a producer's own diff, where a new line stands beside it", () => {
    const diff = [' <li', '-  class="shelf"', '+  class="rack"', '+  id="x"', ' >']
    expect(namesIn(causesAmong([shelf(1), { diff, location: at(2) }]))).toEqual(['t1 t2'])
  })
})

test('a cause keeps its fields: the order of its findings, a place only if all have it, and variants by value', () => {
  const further = unequal(`${row('shelf', 1)}\nfig`, `${row('rack', 1)}\nyam`, 9)
  const [cause] = causesAmong([further, shelf(2), shelf(3), shelf(2, 4)])
  expect(namesIn([cause])).toEqual(['t1 t2 t3 t4'])
  expect(namesIn(cause.variants)).toEqual(['t2 t4', 't1', 't3'])
  expect(cause).toMatchObject({ place: undefined, change: [{ expected: 'shelf', actual: 'rack' }] })
})

test('failures from one line stay together, but for those whose change is also made elsewhere', () => {
  const atOne = [unequal('fig', 'yam', 1), shelf(2, 1), unequal('pea', 'nut', 1)]
  expect(namesIn(causesAmong(atOne))).toEqual(['t1 t2 t3'])
  const causes = causesAmong([...atOne, shelf(4)])
  expect(namesIn(causes)).toEqual(['t1 t3', 't2 t4'])
  expect(causes[0].place).toEqual(at(1))
})

describe.each(['spec', 'dot', 'failures-only', 'progress-bar', 'github'])('%s', (reporter) => {
  const logOf = async (...args) => (await textOf(...args)).replace(/^::.*/gm, '')

  test('prints one diff, and each test with its place', async () => {
    const text = await logOf(times(5, shelf), { reporter })
    expect(text.match(/^ *\+ .*rack/gm)).toHaveLength(1)
    for (const n of [2, 3, 4, 5]) expect(text).toMatch(new RegExp(`✖ t${n} .*a\\.js:${n}\\n`))
  })

  test('prints every diff with expand', async () => {
    const text = await logOf(times(5, shelf), { reporter, expand: true })
    expect(text.match(/^ *\+ .*rack/gm)).toHaveLength(5)
  })

  test('shows a further difference, and a message of its own', async () => {
    const text = await logOf(
      [
        unequal(page('ochre'), page('slate'), 1),
        unequal(page('ochre', { float: 0 }), page('slate', { float: 1 }), 2),
        unequal(page('ochre', { n: 3 }), page('slate', { n: 3 }), 3, { message: 'the till is shut' }),
      ],
      { reporter },
    )
    expect(text.match(/^ *\+ .*slate/gm)).toHaveLength(1)
    expect(text).toMatch(/- +float: 0,\n +\+ +float: 1,/)
    expect(text).toMatch(/✖ t3 .*the till is shut/)
  })
})

test("values that fit stay on their test's line", async () => {
  const failures = (line) => times(2, (n) => unequal(`shelf ${n}`, `rack ${n}`, line ?? n))
  expect(await textOf(failures())).toContain("✖ t2  a.js:2  expected 'shelf 2', got 'rack 2'\n")
  expect(await textOf(failures(1))).toMatch(/from one line.*✖ t2 {2}expected 'shelf 2', got 'rack 2'\n/s)
})

test('failures from one line with two changes show each once', async () => {
  const text = await textOf(times(6, (n) => (n % 2 ? shelf(n, 1) : unequal(row('fig', n), row('yam', n), 1))))
  expect(text.match(/^ *\+ .*(?:rack|yam)/gm)).toHaveLength(2)
  expect(text).toContain('✖ t6  same change: fig → yam\n')
})

describe('an edit that one diff repeats', () => {
  const lines = (word) => times(4, (n) => row(word, n)).join('\n')
  const items = (colour) => times(4, (n) => ({ n, colour }))

  test.each([
    ['a text', lines],
    ['adjacent lines', (word) => times(4, (n) => `${word} ${n}`).join('\n')],
    ['an object', items],
  ])('is shown once and counted in %s', async (_, make) => {
    const text = await textOf([unequal(make('shelf'), make('rack'), 1)])
    expect(text.match(/^ *\+ .*rack/gm)).toHaveLength(1)
    expect(text).toContain('… 3 more like it\n')
    expect(text).not.toContain('unchanged')
  })

  test.each([{ reporter: 'junit' }, { expand: true }])('is whole with %j', async (options) => {
    const text = await textOf(
      times(2, (n) => unequal(lines('shelf'), lines('rack'), n)),
      options,
    )
    expect(text.match(/^ *\+ .*rack/gm)).toHaveLength(8)
  })

  test("is counted across a test's failed assertions", async () => {
    const text = await textOf([{ ...shelf(1), others: [shelf(2), unequal(1, 2, 3)] }])
    expect(text.match(/rack/g)).toHaveLength(1)
    expect(text).toMatch(/Also:\n +a\.js:3:3.*\(and 1 more assertion like it\)/s)
  })
})

test("a failure's late details are no repeat of its own diff", async () => {
  const whole = { ...shelf(1), extra: { seed: 7 } }
  const late = log('', { explains: { name: 't1', failure: whole } })
  const options = { reporter: 'failures-only' }
  expect(await textOf([shelf(1), late], options)).toBe(await textOf([whole], options))
})

test('GitHub gets one annotation, and the recap one line', async () => {
  const text = await textOf(times(30, shelf), { reporter: 'github' })
  expect(text.match(/(?<=^::error ).*?(?=::)/gm)).toEqual([
    'file=a.js,line=1,col=3,title=t1 (and 29 more with the same change%3A shelf → rack)',
  ])
  expect(text).toContain('30 failures, 1 cause\n  30  same change: shelf → rack  a.js:1\n')
})

test('the name of a change is safe to print', async () => {
  const text = await textOf(times(2, (n) => unequal(`a ${n}`, `a \x1b[2J\x07${n}`, n)))
  expect(text).toContain('same change')
  expect(text).not.toMatch(/[\x07\x1b]/)
})

test('the two quotes around a value are one edit', async () => {
  const quoted = (key, line) => unequal(`${key} is\n"size": 1200,`, `${key} is\n"size": "1200",`, line)
  expect(await textOf([quoted('a', 1), quoted('b', 2)])).toContain('same change  1200 → "1200"')
})
