import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test, vi } from 'vitest'
import { keysOf } from '../../../reporters/components/browser/key-names.js'
import * as causeSummary from '../../../reporters/parts/recap/cause-summary.js'
import { readChunks } from '../../../shared/run/reading/read-chunks.js'
import { comparingWith } from '../../../shared/run/saved/load-baseline.js'
import { stripSequences } from '../../../shared/terminal/clean.js'
import { widthOf } from '../../../shared/terminal/width.js'
import { browserOn, failing, KITCHEN, openBrowser } from '../../support/browsing.js'
import { folderWith } from '../../support/command.js'
import { tap } from '../../support/library.js'

vi.mock('../../../reporters/parts/recap/cause-summary.js', { spy: true })

const times = (count, make) => Array.from({ length: count }, (_, at) => make(at + 1))
const fuse = (name) => failing(name, { message: 'the fuse blew', at: 'fuse.js:1:1' })
const FUSES = tap(failing('lamp', { message: 'dim' }), ...times(25, (n) => fuse(`socket ${n}`)), '1..26')
const failed = (name, line) => ({
  type: 'test',
  name,
  path: [],
  status: 'fail',
  failure: { message: `error ${line}`, location: { file: 'a.js', line } },
})

describe('the list', () => {
  test('opens on the first report, and moves by arrows and letters without running off its ends', async () => {
    const { screen, press } = await browserOn(KITCHEN)
    expect(screen()).toMatch(/^1 passed, 2 failed\n.*❯ ✖ kettle.*toaster.*limescale/s)
    expect(screen()).not.toContain('crumbs')
    for (const key of ['Down', 'j', 'End', 'G', ']']) expect(press('k', 'k', key), key).toContain('crumbs')
    for (const key of ['Up', 'k', 'Home', 'g', '[']) expect(press('j', 'j', key), key).toContain('limescale')
  })

  test('has problems first, then the largest cause, and no exit code that they explain', async () => {
    const { pipeline, screen } = openBrowser()
    await readChunks(pipeline, [FUSES.replace('1..26', '1..30')])
    await pipeline.end({ code: 'exit', message: 'the command exited with code 1: sh', redundant: true })
    expect(screen()).toMatch(/❯ ⚠ .*30.*\n {2}▸ 25× the fuse blew.*\n {2}✖ lamp.*\n─/)
  })

  test('has new failures first, and says what changed', async () => {
    const file = join(folderWith({ 'main.tap': FUSES.replace('not ok - lamp', 'ok - lamp') }), 'main.tap')
    const { screen } = await browserOn(FUSES, {
      compare: comparingWith(file, {}),
    })
    expect(screen()).toMatch(/^0 passed, 26 failed +1 new, 25 known\n.*\n❯ ✖ new +lamp.*\n.*25× known/)
  })

  test('opens a cause into its tests, and closes it from any of them', async () => {
    const { screen, press, selected } = await browserOn(FUSES, { size: { rows: 50 } })
    expect(screen()).toMatch(/25 failures from one line.*the fuse blew.*socket 20\n\n.*and 5 more/s)
    expect(press('Enter', 'j', 'j')).toMatch(/▾ 25×.*❯ {3}✖ socket 2\n.*\n✖ socket 2\n {2}fuse.js:1:1/s)
    press('Left', 'j')
    expect(selected()).toContain('lamp')
  })

  test('follows the top until a key is pressed, and then stays on its test', () => {
    const { pipeline, press, selected } = openBrowser()
    for (const event of [failed('a', 1), failed('b', 2), failed('c', 2)]) pipeline.emit(event)
    expect(selected()).toContain('2× error 2')
    press('j')
    for (const event of [failed('d', 3), failed('e', 3), failed('f', 3)]) pipeline.emit(event)
    expect(selected()).toContain('a: error 1')
  })

  test('shows late details, and drops what a todo group excuses', () => {
    const { pipeline, screen, press } = openBrowser()
    pipeline.startGroup('later')
    pipeline.emit({ ...failed('a', 1), path: ['later'] })
    expect(screen()).toContain('error 1')
    const explains = { name: 'a', failure: { message: 'the real reason' } }
    pipeline.emit({ type: 'output', path: ['later'], kind: 'stderr', text: '', explains })
    expect(screen()).toMatch(/❯.*the real reason.*\n {2}the real reason/s)
    pipeline.endGroup({ status: 'todo' })
    expect(screen()).not.toContain('real reason')
    expect(press('a')).toContain('☐ later › a')
  })

  test('keeps a watched run until the next has a result, and finds the selected test in that', async () => {
    const { pipeline, press, screen, selected } = openBrowser({ watch: true })
    for (const event of [failed('a', 1), failed('b', 2)]) pipeline.emit(event)
    await pipeline.endRun()
    press('j')
    pipeline.emit({ type: 'output', path: [], kind: 'log', text: 'waiting' })
    expect(screen()).toContain('2 failed')
    for (const event of [failed('c', 3), failed('d', 4), failed('b', 5)]) pipeline.emit(event)
    expect(selected()).toContain('b: error 5')
  })

  test('while empty, shows what is running and what it last wrote', () => {
    const { pipeline, screen } = openBrowser()
    pipeline.startGroup('boot')
    pipeline.emit({ type: 'output', path: ['boot'], kind: 'stderr', text: 'Debugger listening' })
    expect(screen()).toMatch(/❯ boot\n.*none so far.*│ Debugger listening/s)
  })

  test('renders only the rows that come into view, among 50,000 failures', () => {
    const { pipeline, press, screen } = openBrowser()
    for (let n = 1; n <= 50_000; n++) pipeline.emit(failed(`case ${n}`, n % 2 ? 1 : n))
    expect(screen()).toContain('25000× error 1')
    vi.mocked(causeSummary.summaryOf).mockClear()
    press('j', 'k')
    expect(causeSummary.summaryOf).not.toHaveBeenCalled()
    expect(press('G')).toContain('❯ ✖ case 50000')
    expect(causeSummary.summaryOf).toHaveBeenCalledTimes(8)
  })
})

describe('the filter', () => {
  test.each([
    ['name', 'TOAST'],
    ['place', 'toaster.js:7'],
    ['values', 'charred golden'],
  ])('finds a test by its %s', async (_, query) => {
    const screen = (await browserOn(KITCHEN)).press('/', ...query)
    expect(screen).toContain('crumbs')
    expect(screen).not.toContain('kettle')
  })

  test('narrows a cause, takes letters as text until Enter, and stays on its find when cleared', async () => {
    const quit = vi.fn()
    const { press, selected } = await browserOn(FUSES, { requests: { quit } })
    expect(press('/', ...'blew 2q')).toContain('Nothing matches')
    expect(press('Backspace')).toContain('8× the fuse blew')
    expect(press('Ctrl-U', ...'dim', 'Enter', 'Esc')).toContain('25×')
    expect(selected()).toContain('lamp')
    expect(quit).not.toHaveBeenCalled()
    press('q')
    expect(quit).toHaveBeenCalledOnce()
  })
})

describe('the report', () => {
  const rows = times(60, (n) => `row ${n}`)
  const stack = 'run (/project/a.js:1:1)\nModule.load (node:internal/modules/cjs/loader:1:1)'
  const LONG = tap(
    failing('long', { expected: rows, actual: rows.with(0, 'odd'), stack }),
    fuse('next'),
    '1..2',
  )

  test('expands its diff and stack, scrolls within its ends, and starts at the top for the next', async () => {
    const { screen, press } = await browserOn(LONG)
    expect(screen()).not.toMatch(/row 12|node:internal/)
    expect(press('e')).toMatch(/more lines \(PgDn\).*row 12/s)
    expect(press(...times(9, () => 'PgDn'))).toMatch(/row 60.*node:internal/s)
    expect(press('PgUp')).not.toContain('row 60')
    expect(press('j', 'k')).toContain("'odd'")
    expect(press('e')).not.toContain('row 12')
  })

  test('breaks a line that is too wide, and loses none of it', async () => {
    const message = `first\n${'領収書'.repeat(30)}end`
    const { screen } = await browserOn(tap(failing('wide', { message }), '1..1'), { size: { columns: 41 } })
    expect(screen().replace(/\s/g, '')).toContain(message.replace('\n', ''))
  })

  test('of all tests has the logs of those that passed, and those that no test follows', async () => {
    const { press } = await browserOn(
      tap('warming up', 'ok - grill', 'ok - oven # SKIP no gas', 'bye', '1..2'),
    )
    expect(press('a')).toMatch(/❯ ✔ grill +logs.*│ warming up/s)
    expect(press('j')).toMatch(/oven \(skipped: no gas\)\n {2}No output/)
    expect(press('j')).toContain('│ bye')
  })

  test('gives way to the keys, of which it lists only those that work', async () => {
    const { press } = await browserOn(KITCHEN, { requests: { quit() {} } })
    expect(press('?')).toMatch(/filter by name.*quit/s)
    expect(press('j')).not.toMatch(/limescale|again/)
    expect(press('Esc')).toContain('limescale')
  })
})

test('every frame fits its screen, with wide characters and hostile text, in any mode', async () => {
  const name = `領収書 👩‍👩‍👧 \x1b[2J\x07\t${'long '.repeat(40)}`
  const text = tap(
    `${name} log`,
    `ok - ${name}`,
    ...times(3, () => failing(name, { message: name, at: `${'深/'.repeat(40)}a.js:1:1` })),
    fuse(name),
  )
  for (const color of [true, false]) {
    const { lines, press } = await browserOn(text, { look: { color } })
    for (const key of ['j', 'Enter', 'j', 'a', 'k', '?', '/', '領']) {
      press(key)
      for (const [columns, rows] of [
        [40, 12],
        [41, 14],
        [80, 24],
        [95, 10],
        [120, 30],
        [200, 60],
        [24, 5],
      ]) {
        const frame = lines({ columns, rows })
        expect(frame).toHaveLength(rows)
        expect(Math.max(...frame.map(widthOf)), `${key} at ${columns}`).toBeLessThanOrEqual(columns)
        expect(stripSequences(frame[0])).toMatch(/^1 passed, 4 failed/)
        expect(frame.join('').replace(color ? /\x1b\[\d+m/g : '', '')).not.toMatch(/[\x00-\x1f]/)
      }
    }
  }
})

test('the report is beside the list if there is width for it, and ASCII will do', async () => {
  const { lines } = await browserOn(KITCHEN, { look: { unicode: false } })
  expect(lines({ columns: 140 })[2]).toMatch(/^> x kettle +\| x kettle$/)
  expect(lines({ columns: 80 }).join('')).toMatch(/^[ -~]+$/)
})

test('o asks for a file in the project, and for no other', async () => {
  const outside = join(folderWith({ 'secret.js': '' }), 'secret.js')
  const cwd = folderWith({ '-x.md': '' })
  symlinkSync(outside, join(cwd, 'link.js'))
  const edit = vi.fn()
  const { pipeline, press } = openBrowser({ look: { cwd }, requests: { edit } })
  const refused = [outside, 'link.js', '..', 'gone.js']
  for (const file of [...refused, '-x.md'])
    pipeline.emit({ ...failed(file), failure: { location: { file, line: 3 } } })
  for (const file of refused) {
    expect(press('o')).toContain(`${file} is not a file in this project`)
    press('j')
  }
  press('o')
  expect(edit).toHaveBeenCalledExactlyOnceWith({ file: join(cwd, '-x.md'), line: 3 })

  pipeline.emit({ ...failed('-x.md'), failure: { message: 'it did not load' } })
  press('j', 'o')
  expect(edit).toHaveBeenLastCalledWith({ file: join(cwd, '-x.md') })
})

test('characters that come at once are keys one by one', () => {
  expect(keysOf('/領\x7f\r\x03', {})).toEqual(['/', '領', 'Backspace', 'Enter', 'Ctrl-C'])
  expect(keysOf('q', { meta: true })).toEqual(['Esc', 'q'])
})
