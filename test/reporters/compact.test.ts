import { PassThrough } from 'node:stream'
import { describe, expect, test } from 'vitest'
import { report } from '../../index.js'
import { createPage } from '../../reporters/parts/index.js'
import { statusLine } from '../../reporters/parts/status.js'
import { Project } from '../../shared/files/project-files.js'
import { Reducer } from '../../shared/state/reducer.js'
import { PLAIN } from '../../shared/terminal/capabilities.js'
import { until } from '../support/command.js'
import { failed, inFile, log, problem, result, runOf } from '../support/events.js'
import { render, tap } from '../support/library.js'
import { createScreen } from '../support/screen.js'
import { STREAMS } from '../support/streams.js'

const passes = (count, more = {}) =>
  Array.from({ length: count }, (_, at) => result(`jar ${at}`, 'pass', more))
const ofKind = (kind, [start, ...rest]) => [{ ...start, kind }, ...rest]
const points = (count) => Array.from({ length: count }, (_, at) => `ok - case ${at}`)

/** What is left on a terminal once the run has ended. */
async function onScreen(source, { columns = 80, rows = 24, ...options } = {}) {
  const output = createScreen(columns, rows)
  await report(source, {
    reporter: 'compact',
    output,
    color: false,
    unicode: true,
    cwd: '/project',
    ...options,
  })
  return output.withScrollback()
}

describe('the tree', () => {
  test('is that of spec up to the last row that fits, and is folded after that', async () => {
    const run = (count) => runOf(inFile('a.js', ...passes(count)))
    expect(await onScreen(run(19))).toBe(await onScreen(run(19), { reporter: 'spec' }))
    expect(await onScreen(run(20))).toMatch(/^✔ a\.js +20 passed\n\n20 passed, 0 failed\n$/)
  })

  test('is whole under --expand', async () => {
    expect(await onScreen(runOf(passes(50)), { expand: true })).toContain('✔ jar 49')
  })

  test('is not folded for the logs that come before it', async () => {
    const run = runOf(Array(60).fill(log('building')), inFile('a.js', ...passes(3)))
    expect(await onScreen(run)).toBe(await onScreen(run, { reporter: 'spec' }))
  })

  test('keeps what failed or logged under its headings, and counts the rest', async () => {
    const text = await onScreen(
      runOf(
        inFile('a.js', ...passes(30, { duration: 10 }), result('later', 'skip')),
        inFile(
          'b.js',
          ...passes(2),
          failed('of fruit', {}),
          log('ripe', { owner: 'test' }),
          result('of figs', 'pass'),
        ),
        inFile('c.js', log('set up', { owner: 'group' }), ...passes(3)),
        inFile('d.js', result('later', 'skip')),
      ),
    )
    expect(text.split('\n\n✖')[0]).toMatchInlineSnapshot(`
      "✔ a.js                              30 passed, 1 skipped  300 ms

      b.js
        ✖ of fruit
        │ ripe
        ✔ of figs
        … 2 passed

      c.js
        │ set up
        … 3 passed

      ↓ d.js                              1 skipped"
    `)
  })

  test('folds flat TAP of unknown length', async () => {
    expect(await onScreen(tap(...points(500), '1..500'))).toMatch(/^✔ all tests +500 passed\n\n500 passed/)
    expect(await onScreen(tap(...points(500), 'not ok - last', '1..501'))).toMatch(/^✖ last\n… 500 passed\n/)
  })

  test('does not mark as passed a group that has a problem, or in which the run stopped', async () => {
    const run = runOf(inFile('a.js', ...passes(30), problem('error', 'it leaked')))
    expect(await onScreen(run)).toMatch(/^✖ a\.js +30 passed, 1 problem\n/)
    expect(await onScreen(tap('# Subtest: cut', ...points(30).map((line) => `    ${line}`)))).toMatch(
      /^✖ cut /,
    )
  })

  test('has a row for the ungrouped tests of each file, where the runner names it', async () => {
    const of = (file) => passes(20, { file })
    const run = runOf(
      of('a.js'),
      of('b.js'),
      failed('torn', {}, { file: 'b.js' }),
      inFile('cart', ...of('c.js')),
      of('d.js'),
    )
    expect(await onScreen(run)).toMatch(
      /^✔ a\.js +20 passed\n✖ torn\n… 20 passed in b\.js\n✔ cart +20 passed\n✔ d\.js +20 passed\n\n/,
    )
  })

  test('has one row for neighbouring suites of one name', async () => {
    const suites = ['req', 'req', 'res', 'req'].flatMap((name) =>
      ofKind('suite', inFile(name, ...passes(10))),
    )
    expect(await onScreen(runOf(suites))).toMatch(/^✔ req +20 passed\n✔ res +10 passed\n✔ req +10 passed\n\n/)
  })

  test("keeps a file's row on one line of a narrow screen", async () => {
    const file = ofKind(
      'file',
      inFile('packages/orchard/test/harvest.test.js', ...passes(30, { duration: 1 })),
    )
    expect(await onScreen(runOf(file), { columns: 40 })).toMatch(
      /^✔ …\/test\/harvest\.test\.js {7}30 passed\n/,
    )
  })

  test('of a noisy stream has every failure and log that the whole tree has', async () => {
    const kept = (text) => text.split('\n').filter((line) => /^ *(?:│|✖ \S)/.test(line))
    for (const { name, bytes } of STREAMS.filter(({ name }) => /^(?:noise|wrappers)/.test(name))) {
      // These tests make any run too tall to stay unfolded.
      const source = Buffer.concat([Buffer.from(tap('1..30', ...points(30))), bytes])
      const [whole, folded] = await Promise.all(
        ['spec', 'compact'].map((reporter) => render(source, { reporter })),
      )
      expect(kept(folded.text), name).toEqual(expect.arrayContaining(kept(whole.text)))
    }
  })
})

test('while tests run, it shows the newest results, what is running and the counts', async () => {
  const [output, source] = [createScreen(60, 24), new PassThrough()]
  const sees = (wanted) => until(async () => expect(await output.visible()).toMatch(wanted))
  const done = report(source, { reporter: 'compact', output, color: false, clock: () => 0 })
  source.write(tap('# first', 'ok - weighs', 'not ok - pours', 'ok', '# second'))
  await sees(/✔ weighs\n {2}✖ pours\n.*\n⠋ .*second +2 passed, 1 failed {2}\(0 s\)\n/)
  source.write(tap(...points(40), '# third', 'ok'))
  await sees(/✔ second +40 passed\n\n⠋ third +43 passed, 1 failed/)
  source.end(tap('1..44'))
  await done
  expect(await output.withScrollback()).not.toMatch(/⠋|weighs/)
})

describe('causes', () => {
  const wrong = (at, name = `pads ${at}`) =>
    failed(name, {
      message: `pad ${at} is torn\n${'and so on\n'.repeat(20)}seam ${at}`,
      location: { file: 'a.js', line: at },
    })
  const distinct = (count) => Array.from({ length: count }, (_, at) => wrong(at + 1))
  const inFull = (text) => text.match(/(?<=seam )\d+/g).map(Number)

  test('in a flood are a line each, but for the largest', async () => {
    const text = await onScreen(runOf(distinct(60), wrong(59, 'again')))
    expect(inFull(text)).toEqual([1, 2, 3, 4, 59])
    const [hint, ...lines] = text
      .split('55 more causes')[1]
      .split('\n\n')[0]
      .split(/\n(?= )/)
    expect(hint).toContain('--expand')
    expect(lines).toHaveLength(55)
    expect(lines.at(-1)).toMatch(/^ {2}1 {2}pads 60: pad 60 is torn +a\.js:60$/)
  })

  test('are listed once if the recap has room for them all', async () => {
    for (const rows of [24, 500]) {
      const text = await onScreen(runOf(distinct(15)), { rows })
      expect([inFull(text).length, text.match(/pad 15 is torn/g).length]).toEqual([5, 1])
    }
  })

  test('are all in full if they are few, or under --expand', async () => {
    expect(inFull(await onScreen(runOf(distinct(10))))).toHaveLength(10)
    expect(inFull(await onScreen(runOf(distinct(20)), { expand: true }))).toHaveLength(20)
  })
})

test('the live line names the test that a runner has started', () => {
  const run = Object.assign(new Reducer(), {
    runningTests: [
      ['stock.js', 'counts crates'],
      ['van.js', 'loads'],
    ],
  })
  const page = createPage({ ...PLAIN, columns: 60 }, new Project('/project'))
  expect(statusLine(run, page)).toMatch(/^⠋ stock\.js › counts crates +0 passed$/)
})
