import { describe, expect, test } from 'vitest'
import { inFile, log, problem, result, runOf } from '../../support/events.js'
import { render } from '../../support/library.js'

describe.each(['spec', 'summary', 'dot', 'failures-only', 'progress-bar', 'github'])('%s', (reporter) => {
  const textOf = async (...events) => (await render(runOf(...events), { reporter })).text

  test("prints the runner's notes once above the totals, and the one on watching last", async () => {
    const text = await textOf(
      log('press q to quit', { topic: 'watch' }),
      log('cart.js | 80%', { topic: 'coverage' }),
      result('adds', 'pass'),
    )
    expect(text).toMatch(/cart\.js \| 80%\n\npress q to quit\n\n1 passed, 0 failed\n$/)
    expect(text.match(/80%|quit/g)).toHaveLength(2)
  })

  test('names a todo test that has started to pass, and no other', async () => {
    const text = await textOf(result('chimes', 'todo', { passes: true }), result('glows', 'todo'))
    expect(text.match(/marked todo, but it passes: \w+/g)).toEqual(['marked todo, but it passes: chimes'])
  })

  test('lists flaky tests', async () => {
    const text = await textOf(
      result('adds', 'pass', { attempts: 3 }),
      result('once', 'pass', { attempts: 1 }),
    )
    expect(text.match(/flaky.*/g)).toEqual(['flaky: adds (passed after 3 attempts)'])
  })

  test('warns of a skipped test that threw, however late its error comes', async () => {
    const late = (message) => log(message, { explains: { name: 'late', failure: { message } } })
    const text = await textOf(
      result('early', 'skip', { failure: { message: 'no till' } }),
      result('late', 'skip'),
      late('no dr'),
      late('no drawer'),
    )
    expect(text.match(/warning.*\n.*/g)).toEqual([
      'warning: early is skipped, but it threw\n  no till',
      'warning: late is skipped, but it threw\n  no drawer',
    ])
    expect(text).toMatch(/0 passed, 0 failed, 2 skipped\n$/)
  })
})

describe.each(['dot', 'failures-only'])('logs in %s', (reporter) => {
  const textOf = async (...events) => (await render(runOf(...events), { reporter })).text

  test("a failure shows its own, and never another test's", async () => {
    const own = (text) => log(text, { owner: 'test' })
    const text = await textOf(
      ...[own('before'), result('a', 'pass'), own('mine'), result('b', 'fail')],
      ...[own('after'), result('c', 'pass')],
    )
    expect(text).toContain('Output of this test:\n  │ mine\n')
    expect(text).not.toMatch(/before|after/)
  })

  test("a file's are labelled so, whether they come first or last", async () => {
    const ofFile = (text) => log(text, { owner: 'group' })
    const text = await textOf(
      inFile('green.js', ofFile('quiet'), result('a', 'pass')),
      inFile('first.js', ofFile('early'), result('b', 'fail')),
      inFile('last.js', result('c', 'fail'), result('d', 'pass'), ofFile('late')),
    )
    expect(text.match(/Output.*\n.*/g)).toEqual([
      'Output of its file:\n  │ early',
      'Output of its file:\n  │ late',
    ])
  })

  test('none leaves a group that has closed, but for a crash', async () => {
    const closed = inFile('bell.js', log('clapper'), result('rings', 'pass'))
    const crash = problem('exit', 'it died')
    expect(await textOf(closed, result('gate', 'fail'))).not.toContain('clapper')
    expect(await textOf(closed, crash)).toContain('Last output:\n  │ clapper')
  })
})
