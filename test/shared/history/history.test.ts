import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { historyReport } from '../../../reporters/history.js'
import { createPage } from '../../../reporters/parts/index.js'
import { historyOf } from '../../../shared/history/history.js'
import { loadPastRun } from '../../../shared/run/saved/load-past-run.js'
import { PLAIN } from '../../../shared/terminal/capabilities.js'
import { widthOf } from '../../../shared/terminal/width.js'
import { folderWith } from '../../support/command.js'
import { failed, inFile, log, problem, result, runOf } from '../../support/events.js'
import { tap } from '../../support/library.js'

/** Each run is TAP, or a list of events. */
function historyFrom(runs, { commitsAreEdits = false } = {}) {
  const textOf = (run) => (typeof run === 'string' ? run : tap(...run.map((event) => JSON.stringify(event))))
  const folder = folderWith({ ...runs.map(textOf) })
  return historyOf(
    runs.map((_, at) => loadPastRun(join(folder, String(at)))),
    { commitsAreEdits },
  )
}

const titles = (tests) => tests.map(({ path, name, position }) => [...path, name, position].join(' ').trim())
const flakyIn = (runs, options) => titles(historyFrom(runs, options).flaky)

/** Passed, failed, retried, skipped, cancelled, todo and absent. */
const RESULTS = {
  v: result('a', 'pass'),
  x: failed('a'),
  r: result('a', 'pass', { attempts: 2 }),
  s: result('a', 'skip'),
  c: failed('a', { cancelled: true }),
  t: result('a', 'todo'),
  _: [],
}

describe('flaky', () => {
  test.each([
    ['vxv', true],
    ['xvx', true],
    ['v_xsv', true],
    ['r', true],
    ['vvxxx', false],
    ['xxvvv', false],
    ['xxx', false],
    ['x_xsxtx', false],
    ['vcv', false],
  ])('%s: %s', (results, isFlaky) =>
    expect(flakyIn([...results].map((each) => runOf(RESULTS[each])))).toEqual(isFlaky ? ['a'] : []),
  )

  /** `xA1` failed at commit A with the edits 1. */
  const runsOn = (text) =>
    text.split(' ').map(([status, commit, edits]) => {
      const [start, ...rest] = runOf(RESULTS[status])
      return [{ ...start, commit, edits }, ...rest]
    })

  test.each([
    ['is broken and mended twice', 'vA xA1 vA xA2 vA3', 'no', 'no'],
    ['is broken and mended by commits', 'vA xB vC xD vE', 'no', 'perhaps'],
    ['comes and goes on one commit', 'vA xA vA', 'certain', 'certain'],
    ['fails after an edit, and passes with no other', 'vA xA1 vA1', 'certain', 'certain'],
    ['fails on code that it had passed on', 'vA xA1 vA2 xA', 'certain', 'certain'],
    ['breaks on one commit, and stays broken', 'vA xA xA xB', 'no', 'no'],
    ['comes and goes on unknown code', 'v x vA1', 'perhaps', 'perhaps'],
  ])('a test that %s', (_, runs, ...expected) => {
    const found = [true, false].map(
      (commitsAreEdits) => historyFrom(runsOn(runs), { commitsAreEdits }).flaky[0],
    )
    expect(found.map((test) => (test ? (test.isCertain ? 'certain' : 'perhaps') : 'no'))).toEqual(expected)
  })

  test('the results of a run that crashed, was interrupted or was a rerun count', () => {
    const interrupted = runOf(RESULTS.x, problem('interrupted', 'interrupted'))
    expect(
      flakyIn([tap('1..9', 'ok a'), interrupted, runOf(RESULTS.v, log('', { partial: 'rerun' }))]),
    ).toEqual(['a'])
  })

  test("a group's own error comes and goes, and a failure in it is only its test's", () => {
    const green = inFile('db', RESULTS.v)
    const hookFails = green.with(-1, { ...green.at(-1), status: 'fail', failure: { message: 'no' } })
    const red = runOf(hookFails)
    red.at(-1).counts.fail++
    expect(flakyIn([runOf(green), red, runOf(green)])).toEqual(['db'])
    expect(flakyIn([runOf(green), runOf(inFile('db', RESULTS.x)), runOf(green)])).toEqual(['db a'])
  })

  test('a file that did not load has passed in the runs that had its tests', () => {
    const red = runOf(failed('test/a.js', {}, { file: 'test/a.js', failedIn: 'file' }))
    const withTestOf = (file) => runOf({ ...RESULTS.v, file })
    expect(flakyIn([red, withTestOf('test/a.js'), red])).toEqual(['test/a.js'])
    expect(flakyIn([red, withTestOf('test/b.js'), red])).toEqual([])
  })

  test('a run whose runner was killed counts, and a file that has lost a line is damaged', () => {
    const killed = runOf(RESULTS.r, problem('damaged', "the runner's output is cut off"))
    expect(flakyIn([killed])).toEqual(['a'])
    expect(() => flakyIn([killed.toSpliced(1, 1)])).toThrow()
    expect(() => flakyIn([runOf(RESULTS.v).slice(0, -1)])).toThrow('it has no run-end')
  })

  test('a hook has passed in the other runs of its suite', () => {
    const red = runOf(inFile('db', failed('"before all" hook for "a"')))
    expect(flakyIn([red, runOf(inFile('db', RESULTS.v)), red])).toEqual(['db "before all" hook'])
    expect(flakyIn([red, runOf(inFile('other', RESULTS.v)), red])).toEqual([])
  })
})

describe('a test is', () => {
  const { v, x } = RESULTS
  const points = (...lines) => tap(`1..${lines.length}`, ...lines)
  const banner = (name) => log(`> ${name}@1.0.0 test`, { kind: 'banner' })
  const inTurn = (one, other) => flakyIn([one, other, one])

  test('not its namesake in another group, file or package', () => {
    expect(inTurn(runOf(inFile('one', v)), runOf(inFile('other', x)))).toEqual([])
    expect(inTurn(runOf({ ...v, file: 'one.js' }), runOf({ ...x, file: 'other.js' }))).toEqual([])
    expect(inTurn(runOf(banner('one'), v), runOf(banner('other'), x))).toEqual([])
  })

  test('the same in a moved checkout, and in a run that names no package', () => {
    expect(inTurn(runOf(inFile('/main/a.js', v)), runOf(inFile('/ci/a.js', x)))).toEqual(['/main/a.js a'])
    expect(inTurn(runOf(banner('one'), v), runOf(x))).toEqual(['a'])
  })

  test('told from its namesakes by order, for as long as they are as many', () => {
    expect(inTurn(points('ok eq', 'ok eq'), points('ok eq', 'not ok eq'))).toEqual(['eq 2 of 2'])
    expect(inTurn(points('ok eq', 'not ok eq'), points('ok eq', 'ok eq', 'not ok eq'))).toEqual([])
  })

  test('the same when shards come in another order', () => {
    const [one, other] = [points('ok one', 'ok eq'), points('ok other', 'not ok eq')]
    expect(inTurn(one + other, other + one)).toEqual([])
  })
})

describe('slower', () => {
  const timed = (duration, status = 'pass') => result('a', status, { duration })
  const slowdownsIn = (runs) => historyFrom(runs).slower.map(({ name, before, now }) => [name, before, now])

  test.each([
    [
      [300, 310, 320, 2400, 2500, 2300],
      [310, 2400],
    ],
    [
      [300, 300, 900, 900, 900, 900, 900, 900, 900],
      [300, 900],
    ],
    [
      [300, 9000, 300, 300, 600, 600, 9000],
      [300, 600],
    ],
    [[300, 300, 300, 2400, 2400]],
    [[300, 300, 2400, 2400, 2400, 300]],
    [[10, 900, 900, 900, 900]],
    [[2, 2, 2, 40, 40, 40]],
    [[1000, 1000, 1400, 1400, 1400]],
  ])('%j', (times, found) =>
    expect(slowdownsIn(times.map((time) => runOf(timed(time))))).toEqual(found ? [['a', ...found]] : []),
  )

  test('the time of a failure does not count', () => {
    const runs = [timed(5), timed(5), ...Array(3).fill(timed(2000, 'fail'))]
    expect(slowdownsIn(runs.map((test) => runOf(test)))).toEqual([])
  })

  test("a group's time counts only if its tests have none", () => {
    const runsOf = (testOf) =>
      [5, 5, 900, 900, 900].map((duration) => {
        const group = inFile('group', testOf(duration))
        return runOf(group.with(-1, { ...group.at(-1), duration }))
      })
    expect(slowdownsIn(runsOf(() => RESULTS.v))).toEqual([['group', 5, 900]])
    expect(slowdownsIn(runsOf(timed))).toEqual([['a', 5, 900]])
  })
})

describe('the report', () => {
  const reportOf = (runs, terminal, options) =>
    historyReport(historyFrom(runs), createPage({ ...PLAIN, ...terminal }, undefined, options))
  const runs = [...'vxv_vr'].map((status, at) =>
    runOf(
      result('steady', 'pass', { duration: at }),
      result('once', at === 2 ? 'fail' : 'pass'),
      inFile('the shopping cart', ...[RESULTS[status]].flat()),
      result('lift', 'pass', { duration: at > 2 ? 2400 : 310 }),
    ),
  )

  test('has a row for each test that is not steady, worst first', () =>
    expect(reportOf(runs, { columns: 80 })).toBe(
      tap(
        'Flaky (newest run last)',
        '  ✔✖✔·✔⚠  the shopping cart › a  1 failed, 1 retried',
        '  ✔✔✖✔✔✔  once                   1 failed ?',
        '',
        '  ? These runs may not be of the same code, so edits could be the cause.',
        '',
        'Slower (newest run last)',
        '  ▂▂▂███  lift  310 ms → 2.4 s',
        '',
        '2 flaky, 1 slower in 6 runs',
      ),
    ))

  test('fits 40 columns with many runs, in ASCII too', () => {
    const text = reportOf([...Array(30).fill(runs[0]), ...runs], { columns: 40, unicode: false })
    expect(text).toContain('  the shopping cart > a\n    ...vvvvvvvxv_v!  1 failed, 1 retried\n')
    expect(text).toMatch(/^[ -~\n]+$/)
    expect(Math.max(...text.split('\n').map(widthOf))).toBe(40)
  })

  test('counts the rows that it leaves out, and keeps names as text', () => {
    const many = [runOf(Array.from({ length: 23 }, (_, at) => ({ ...RESULTS.r, name: `\x1b[2J\n${at}` })))]
    expect(reportOf(many)).toContain('3 more, which --expand shows\n\n23 flaky in 1 run\n')
    expect(reportOf(many, {}, { expand: true }).match(/retried/g)).toHaveLength(23)
    expect(reportOf(many)).not.toContain('\x1b')
  })

  test('says so when all is steady', () =>
    expect(reportOf(runs.slice(0, 2))).toBe('No flaky or slower tests in 2 runs\n'))
})

test('a run that updated snapshots does not make its tests flaky', () => {
  const updated = {
    type: 'output',
    path: [],
    kind: 'comment',
    topic: 'snapshots',
    text: '1 snapshot updated.',
  }
  expect(flakyIn([runOf(RESULTS.x), runOf(RESULTS.v, updated), runOf(RESULTS.x)])).toEqual([])
})
