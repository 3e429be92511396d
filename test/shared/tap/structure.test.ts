import { describe, expect, test } from 'vitest'
import { eventsOf, ofType, openInput, render, tap, testsOf } from '../../support/library.js'
import { streamBytes } from '../../support/streams.js'

const titles = (tests) => tests.map(({ path, name }) => [...path, name].join('/'))

describe('comments', () => {
  test('the one above a point is a heading, others are output, and totals are neither', async () => {
    const events = await eventsOf(
      tap('# note', '# cart', 'ok 1 a', '# time=3ms', '#   a log', 'ok 2 b', '1..2', '# tests 2'),
    )
    expect(titles(ofType(events, 'test'))).toEqual(['cart/a', 'cart/b'])
    expect(ofType(events, 'output').map(({ text }) => text)).toEqual(['note', '  a log'])
  })

  test('those after a failed point are its details, unless it has YAML', async () => {
    const tests = await testsOf(
      tap('not ok 1 a', '# why', 'not ok 2 b', '  ---', '  ...', '# next', 'ok 3 c', '1..3'),
    )
    expect(tests[0].failure).toEqual({ message: 'why' })
    expect(titles(tests)).toEqual(['a', 'b', 'next/c'])
  })

  test('a heading after a todo is no detail of it', async () => {
    expect(titles(await testsOf(tap('not ok 1 a # TODO', '# next', 'ok 2 b', '1..2')))).toEqual([
      'a',
      'next/b',
    ])
  })
})

test('a subtest with no comment takes its name from its closing point', async () => {
  expect(titles(await testsOf(streamBytes('spec/subtest-bare-two-deep')))).toEqual([
    'wardrobe/casket/ring shines',
    'wardrobe/casket/ring fits',
  ])
})

test('a time in the name is a duration only if every name has one', async () => {
  expect(await testsOf(tap('1..1', 'ok 1 loads in 20ms'))).toMatchObject([{ name: 'loads', duration: 20 }])
  expect((await testsOf(tap('1..2', 'ok 1 starts', 'ok 2 loads in 20ms')))[1].name).toBe('loads in 20ms')
})

test('TAP inside a quoted value that spills out of its block is text, even the next point', async () => {
  const value = ['    actual: "first', 'ok 2 - inside', '1..9', 'Bail out!"', '    expected: "first"']
  const source = tap(
    '1..2',
    'not ok 1',
    '    ---',
    '    error:',
    '        name: "Error"',
    ...value,
    '    ...',
    'ok 2 - real',
  )
  const { failures, problems, counts } = await render(source)
  expect([problems, counts.pass]).toEqual([[], 1])
  expect(failures[0].failure.actual).toBe('first\nok 2 - inside\n1..9\nBail out!')
})

test('a block that is never closed gives back the TAP after it', async () => {
  const source = tap(
    'not ok',
    '  ---',
    '  message: open',
    'not ok',
    '  ---',
    '  message: closed',
    '  ...',
    '1..2',
  )
  const { failures, problems } = await render(source)
  expect([failures.map(({ failure }) => failure.message), problems]).toEqual([['open', 'closed'], []])
})

test('a log that looks like the start of YAML is not lost', async () => {
  const events = await eventsOf(
    tap('ok 1', '  ---', '  a banner', 'more', '# next', 'ok 2', '  ---', '  a: 1', 'stray', '  ...', '1..2'),
  )
  expect(ofType(events, 'output').map(({ text }) => text)).toEqual(['  ---', '  a banner', 'more', 'stray'])
  expect(titles(ofType(events, 'test'))).toEqual(['test 1', 'next/test 2'])
})

describe('when the input goes quiet', () => {
  test.each([['# cart'], ['# Subtest: cart']])('%j is shown as running, and is no group yet', (line) => {
    const { input, events, running } = openInput()
    input.write(tap(line))
    input.pause('short')
    expect([running(), ofType(events, 'group-start')]).toEqual([['cart'], []])
  })

  test('a result is shown at once, and a lone brace takes it back', async () => {
    const { input, events, end } = openInput()
    input.write(tap('not ok 1 - file', '  ---', '  a: 1', '  ...'))
    input.pause('short')
    expect(events.at(-1)).toMatchObject({ type: 'test', name: 'file' })
    input.write(tap('{', '    not ok 1 - inner', '    1..1', '}', '1..1'))
    await end()
    expect(await render(events)).toMatchObject({ counts: { pass: 0, fail: 1 }, problems: [] })
  })

  test("a group's own error still reaches it", async () => {
    const { input, end } = openInput()
    input.write(tap('# Subtest: shop', '    not ok 1 - sells', '    1..1', 'not ok 1 - shop'))
    input.pause('short')
    input.write(tap('  ---', '  message: locked', '  ...', '1..1'))
    expect((await end()).failures).toMatchObject([
      { name: 'sells' },
      { name: 'shop', failure: { message: 'locked' } },
    ])
  })

  test.each([
    ['YAML', ['  ---', '  expected: 1'], ['  actual: 2', '  ...']],
    ['comments', [], ["#   Failed test 'a'", '#   at t.t line 1.', '#      got: 2', '# expected: 1']],
  ])('a failure is shown, and still gets its late %s', async (_, early, late) => {
    const { input, events, end } = openInput()
    input.write(tap('1..1', 'not ok 1 a', ...early))
    input.pause('short')
    expect(events.at(-1)).toMatchObject({ type: 'test', status: 'fail' })
    input.write(tap(...late))
    await end()
    for (const reporter of ['spec', 'failures-only']) {
      expect((await render(events, { reporter })).text).toMatch(/- 1\n {2}\+ 2/)
    }
  })

  test('details that trickle in are read as one', async () => {
    const { input, end } = openInput()
    for (const line of [
      '1..1',
      'not ok 1 a',
      "# Failed test 'a'",
      '# at t.t line 2.',
      "#      got: '1'",
      "# expected: '2'",
    ]) {
      input.write(tap(line))
      input.pause('short')
      input.pause('long')
    }
    expect((await end()).failures[0].failure).toEqual({
      comparison: 'equal',
      expected: '2',
      actual: '1',
      location: { file: 't.t', line: 2 },
    })
  })

  test('braces that come late still belong to their point', async () => {
    const { input, end } = openInput()
    input.write(tap('1..1', 'ok 1 a', '  ---', '  ...'))
    input.pause('short')
    input.write(tap('{', '    1..1', '    ok 1', '}'))
    expect((await end()).ok).toBe(true)
  })

  test('when watching, an error with no TAP is a red run', async () => {
    const { input, events } = openInput({ watch: true })
    for (const lines of [['1..1', 'ok 1'], ['[watcher] restarting'], ['SyntaxError: boom']]) {
      input.write(tap(...lines))
      input.pause('long')
    }
    expect(ofType(events, 'run-end').map(({ ok }) => ok)).toEqual([true, false])
  })

  test('a subtest that was shown with no name gets it later', async () => {
    const { input, events, end } = openInput()
    input.write(tap('    not ok 1 - inner'))
    input.pause('short')
    input.write(tap('    1..1', 'not ok 1 - outer', '1..1'))
    await end()
    expect((await render(events)).text).toContain('✖ outer › inner')
  })
})

describe('standard error', () => {
  const stdout = tap('not ok 1 - same', '# a note', 'not ok 2 - same', 'ok 3', '1..3')
  const explain = (got) =>
    tap("#   Failed test 'same'", `#   at t.t line ${got}.`, `#        got: '${got}'`, "#   expected: '0'")
  const stderr = Buffer.from(`${explain(1) + explain(2)}not ok 4 - only text\n`)

  test.each([['before'], ['after']])(
    'explains failures by name when it comes %s them, and is never read as points',
    async (when) => {
      const { input, events, end } = openInput()
      if (when === 'before') input.writeStderr(stderr)
      input.write(stdout)
      if (when === 'after') input.writeStderr(stderr)
      const { failures, counts } = await end()
      expect(failures.map(({ failure }) => failure.actual)).toEqual(['1', '2'])
      expect(counts.fail).toBe(2)
      expect(events).toContainEqual(expect.objectContaining({ kind: 'stderr', text: 'not ok 4 - only text' }))
    },
  )
})
