import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { folderWith, runCommand } from '../../support/command.js'
import { eventsOf, openInput, render, tap } from '../../support/library.js'
import { SEEDED, STREAMS } from '../../support/streams.js'

/** `name` passes, `!name` fails, `~name` is skipped, and `!name=5` fails as it expected 5. */
function suite(tests) {
  const points = tests.split(' ').flatMap((each, at) => {
    const [, sign, name, expected] = /^([!~]?)([^=]*)(?:=(.*))?$/.exec(each)
    const point = `${sign === '!' ? 'not ok' : 'ok'} ${at + 1} ${name}${sign === '~' ? ' # SKIP' : ''}`
    return expected ? [point, '  ---', `  expected: ${expected}`, '  actual: 0', '  ...'] : [point]
  })
  return tap(...points, `1..${tests.split(' ').length}`)
}

const save = async (source, options) => (await render(source, { ...options, reporter: 'json-lines' })).text
const changesOf = async (before, now) =>
  (await render(now, { baseline: before, reporter: 'dot' })).text.split('\n').at(-3)

test.each([
  ['!a !b c d e', '!a b !c e', '1 new, 1 known, 1 fixed, 1 missing'],
  ['a !b', 'x !b a', '0 new, 1 known'],
  ['!a=1', '!a=2', '0 new, 1 changed, 0 known'],
  ['a', 'a !b', '1 new, 0 known'],
  ['a !b ~c', '~a ~b ~c', '0 new, 0 known, 2 newly skipped'],
  ['~a', '!a', '1 new, 0 known'],
  ['a !', 'x a !', '0 new, 1 known'],
  // A name that repeats
  ['eq !eq', 'eq !eq', '0 new, 1 known'],
  ['eq !eq', '!eq eq', '1 new, 0 known, 1 fixed'],
  ['!eq', '!eq !eq', '1 new, 1 known'],
  ['eq !eq=5', 'eq eq !eq=5', '0 new, 1 known'],
  ['eq !eq=5', 'eq !eq=6 !eq=5', '1 new, 1 known'],
  ['eq !eq=5', 'eq !eq=6 eq', '1 new, 0 known'],
  ['!eq=5 eq', '!eq=6 eq', '1 new, 0 known'],
  ['!eq=5 eq', 'eq !eq=5', '1 new, 0 known, 1 fixed'],
  ['!eq eq', '!eq', '1 new, 0 known, 1 missing'],
  ['eq !eq', 'eq !eq eq', '0 new, 1 known'],
])('from %j to %j is %s, whichever way the baseline was saved', async (before, now, line) => {
  expect(await changesOf(suite(before), suite(now))).toBe(line)
  expect(await changesOf(await save(suite(before)), suite(now))).toBe(line)
})

test('a repeated name never lets a new failure through', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(
        fc.record({
          before: fc.constantFrom('pass', 'fail', 'absent'),
          now: fc.constantFrom('pass', 'fail', 'absent'),
        }),
        { maxLength: 6 },
      ),
      async (assertions) => {
        const runOf = (when) =>
          suite(
            [
              'first',
              ...assertions.flatMap(
                (each, at) => ({ pass: 'eq', fail: `!eq=${at + 1}`, absent: [] })[each[when]],
              ),
            ].join(' '),
          )
        const { ok } = await render(runOf('now'), { baseline: runOf('before'), allowKnown: true })
        if (assertions.some(({ before, now }) => now === 'fail' && before !== 'fail')) expect(ok).toBe(false)
        if (assertions.every(({ before, now }) => before === now)) expect(ok).toBe(true)
      },
    ),
    SEEDED,
  ))

test('every whole recorded run is all known against itself, and replays the same', async () => {
  for (const { name, bytes } of STREAMS) {
    const baseline = await save(bytes)
    if (baseline.includes('"no-tap"')) continue
    const { text, ok, failures, problems, ...result } = await render(bytes, {
      baseline,
      allowKnown: true,
      reporter: 'failures-only',
    })
    expect(result.baseline, name).toMatchObject({
      new: 0,
      known: failures.length,
      fixed: [],
      missing: [],
      skipped: [],
    })
    expect(ok, name).toBe(problems.length === 0)
    expect(
      await render(await save(bytes, { baseline, allowKnown: true }), { reporter: 'failures-only' }),
      name,
    ).toMatchObject({ text, ok })
  }
})

test('a subtest that gets its name late, or is excused, is matched as it ends', async () => {
  const lines = [
    '    ok 1 a',
    '    not ok 2 b',
    '    1..2',
    'not ok 1 g',
    '    not ok 1 c',
    '    1..1',
    'not ok 2 h # TODO',
    '1..2',
  ]
  const { input, events, end } = openInput()
  for (const line of lines) {
    input.write(tap(line))
    input.pause('long')
  }
  await end()
  expect(await changesOf(tap(...lines), events)).toBe('0 new, 1 known')
})

test('a file that loads again is fixed, and not missing', async () => {
  const now = tap('# Subtest: a.js', '    ok 1 b', '    1..1', 'ok 1 a.js', '1..1')
  expect(await changesOf(suite('!a.js'), now)).toBe('0 new, 0 known, 1 fixed')
})

describe('the report', () => {
  const options = { baseline: suite('!kettle !toaster grill fridge oven') }
  const now = suite('!kettle toaster !grill ~oven')

  test.each(['spec', 'summary', 'dot', 'progress', 'failures-only', 'github'])(
    '%s marks and names them',
    async (reporter) => {
      const { text, ok } = await render(now, { ...options, reporter })
      expect(ok).toBe(false)
      expect(text).toMatch(
        /kettle \(known\).*grill \(new\).*fixed: toaster\n.*missing: fridge\n.*newly skipped: oven\n/s,
      )
      expect(text).toContain('1 new, 1 known, 1 fixed, 1 missing, 1 newly skipped\n1 passed, 2 failed')
    },
  )

  test('new failures lead the recap and the annotations', async () => {
    const known = Array.from({ length: 30 }, (_, at) => `!old${at}`).join(' ')
    const { text } = await render(suite(`${known} !fresh`), { baseline: suite(known), reporter: 'github' })
    expect(text).toMatch(/31 causes\n +1 {2}new +fresh\n +1 {2}known old0/)
    expect(text.match(/^::error.*/m)[0]).toContain('fresh')
  })

  test('the events have the marks, and the totals stay last', async () => {
    const events = await eventsOf(now, options)
    expect(events.flatMap(({ baseline }) => baseline ?? [])).toEqual(['known', 'new'])
    expect(events.slice(-2)).toMatchObject([
      { changes: { new: 1, known: [0], fixed: [{ name: 'toaster' }] } },
      { type: 'run-end' },
    ])
  })
})

describe('a failure that has changed', () => {
  const known = Array.from({ length: 30 }, (_, at) => `!old${at}`).join(' ')
  const options = { baseline: suite(`${known} !oven=1`), allowKnown: true }
  const now = suite(`${known} !oven=2`)

  test.each(['spec', 'summary', 'dot', 'progress', 'failures-only', 'github'])(
    'is marked and allowed by %s',
    async (reporter) => {
      const { text, ok } = await render(now, { ...options, reporter })
      expect(text).toMatch(/oven \(changed\).*31 causes\n +1 {2}changed oven.*0 new, 1 changed, 30 known/s)
      expect(ok).toBe(true)
    },
  )

  test('is the first annotation, and the only error', async () => {
    const { text } = await render(now, { ...options, reporter: 'github' })
    const [first, ...others] = text.match(/^::.*/gm)
    expect(first).toMatch(/^::error .*oven \(changed\)/)
    expect(others.every((line) => line.startsWith('::warning'))).toBe(true)
  })

  test('is known to a program that has not heard of that, and is saved', async () => {
    const events = await eventsOf(now, options)
    expect(events.find(({ name }) => name === 'oven')).toMatchObject({ baseline: 'known', changed: true })
    expect(events.at(-2).changes).toMatchObject({ new: 0, known: { length: 31 }, changed: [30] })
    const twice = await render([...events, ...events])
    expect(twice).toMatchObject({ ok: true, baseline: { known: 62, changed: 2 } })
    expect(twice.failures.flatMap(({ changed }, at) => (changed ? at : []))).toEqual([30, 61])
  })

  test('is no longer so against a baseline that has it', async () => {
    const events = await eventsOf(await save(now, options), { baseline: now })
    expect(JSON.stringify(events)).not.toContain('changed')
  })
})

test('a report that prints failures as they come lists the marks that had to wait', async () => {
  const { text } = await render(suite('!eq=1 !eq=2 !a'), {
    baseline: suite('!eq=1 eq !a'),
    reporter: 'failures-only',
  })
  expect(text).toContain('\n\n✖ new: eq\n✖ known: eq\n\n1 new, 2 known\n')
})

test.each([
  ['!a b', '!a', false],
  ['a b', 'a', false],
  ['!a b', '!a b c', true],
  ['!a b', '!a ~b', true],
])('with failOnMissing, from %j to %j is green: %s', async (before, now, ok) => {
  const options = { baseline: suite(before), allowKnown: true, failOnMissing: true }
  const result = await render(suite(now), options)
  expect([result.ok, result.text.includes('the run lacks 1 test of the baseline')]).toEqual([ok, !ok])
  expect((await render(await save(suite(now), options))).ok).toBe(ok)
})

test.each(['allowKnown', 'failOnMissing'])('%s needs a baseline', (option) =>
  expect(render(suite('a'), { [option]: true })).rejects.toThrow(`${option} needs a baseline`),
)

test('a shard that allowed its failures does not allow those of another', async () => {
  const allowed = await save(suite('!a'), { baseline: suite('!a'), allowKnown: true })
  const plain = await save(suite('!b'))
  expect((await render(allowed + allowed)).ok).toBe(true)
  for (const joined of [allowed + plain, plain + allowed]) expect((await render(joined)).ok).toBe(false)
  expect((await render(allowed, { baseline: suite('a') })).ok).toBe(false)
})

test('a saved run allows its known failures only if it was told to', async () => {
  const [compared, allowed, green] = await Promise.all([
    save(suite('!a'), { baseline: suite('!a') }),
    save(suite('!a'), { baseline: suite('!a'), allowKnown: true }),
    save(suite('b'), { baseline: suite('b') }),
  ])
  for (const joined of [compared, allowed + compared, compared + allowed])
    expect((await render(joined)).ok).toBe(false)
  expect((await render(green + allowed)).ok).toBe(true)
})

test('merged shards keep their marks, and have their changes once', async () => {
  const options = { baseline: suite('!a !b'), allowKnown: true }
  const joined = (await save(suite('!x !a'), options)) + (await save(suite('!b !y'), options))
  expect((await eventsOf(joined)).flatMap(({ changes }) => changes ?? [])).toEqual([
    { new: 2, known: [1, 2], fixed: [], missing: [], skipped: [], allowKnown: true },
  ])
  expect((await render(joined)).ok).toBe(false)
})

test('a saved run cannot know a failure that it does not have', async () => {
  const saved = await save(suite('!a'), { baseline: suite('!a'), allowKnown: true })
  expect((await render(saved.replace('"known":[0]', '"known":[1]'))).ok).toBe(false)
})

describe('the command', () => {
  const files = {
    'main.tap': suite('!a b'),
    'more.tap': suite('!a b c'),
    'cut.tap': tap('1..3', 'ok 1'),
    'cut.jsonl': '{"type":"run-start","version":1}\n',
    empty: '',
  }
  const run = (line, options) =>
    runCommand(line.split(' '), { cwd: folderWith(files), input: files['main.tap'], ...options })

  test.each([
    ['--baseline main.tap', 1, ''],
    ['--baseline main.tap --allow-known', 0, ''],
    ['--allow-known', 2, 'add --baseline'],
    ['--fail-on-missing', 2, 'add --baseline'],
    ['--baseline more.tap --allow-known --fail-on-missing', 1, ''],
    ['--baseline none.tap', 2, 'no such file'],
    ['--baseline cut.tap', 2, 'not a whole run'],
    ['--baseline cut.jsonl', 2, 'cut off'],
    ['--baseline empty', 2, 'it is empty'],
  ])('%s exits %i', async (line, status, error) => {
    expect(await run(line)).toMatchObject({ status, stderr: expect.stringContaining(error) })
  })

  test.each([
    ['exit 1', 0],
    ['exit 7', 1],
    ['kill -9 $$', 1],
    ['node -e "throw Error()"', 1],
  ])('with known failures allowed, a command that ends in %j exits %i', async (ending, status) => {
    const args = ['--allow-known', '--', 'sh', '-c', `cat main.tap; ${ending}`]
    expect(
      await runCommand(args, { cwd: folderWith(files), env: { TAP_REPORT_BASELINE: 'main.tap' } }),
    ).toMatchObject({ status })
  })

  test('reads the baseline before it opens an output', async () => {
    const cwd = folderWith(files)
    expect((await run('--baseline none --output dot=main.tap', { cwd })).status).toBe(2)
    expect(
      (await run('--baseline main.tap --allow-known --output json-lines=main.tap', { cwd })).status,
    ).toBe(0)
    expect(readFileSync(join(cwd, 'main.tap'), 'utf8')).toContain('"baseline":"known"')
  })
})
