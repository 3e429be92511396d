import { PassThrough } from 'node:stream'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { report } from '../../../index.js'
import { until } from '../../support/command.js'
import { render, tap } from '../../support/library.js'
import { createScreen } from '../../support/screen.js'

afterEach(() => vi.unstubAllEnvs())

const points = (from, to) =>
  Array.from({ length: to - from + 1 }, (_, at) => `ok ${from + at} case ${from + at}`)
const LONG_NAME = '領収書 with a name that is much too long to fit on a narrow screen'

function start(reporter, { columns = 80, rows = 10, ...options } = {}) {
  const screen = createScreen(columns, rows)
  const source = new PassThrough()
  const time = { now: 0 }
  const done = report(source, {
    reporter,
    output: screen,
    color: false,
    cwd: '/project',
    clock: () => time.now,
    ...options,
  })
  const sees = (wanted) => until(async () => expect(await screen.visible()).toMatch(wanted))
  return { screen, source, time, done, sees }
}

describe.each(['spec', 'summary', 'progress-bar'])('%s on a terminal', (reporter) => {
  test('shows a result and the running group while the producer is silent', async () => {
    const { source, sees, done } = start(reporter)
    source.write(tap('# first', 'not ok 1 broken'))
    await sees(/broken/)
    source.write(tap('ok 2', '# waiting', ...points(3, 40)))
    await sees(/❯ waiting/)
    source.end()
    await done
  })

  test('leaves its report and nothing else, after a resize too, and keeps the scrollback', async () => {
    const { screen, source, sees, done } = start(reporter)
    const earlier = Array.from({ length: 30 }, (_, at) => `earlier ${at}\n`).join('')
    screen.write(earlier)
    const chunks = [
      tap('1..31', '# first', ...points(1, 15), `# ${LONG_NAME}`, ...points(16, 30)),
      tap('not ok 31 last'),
    ]
    source.write(chunks[0])
    await sees(/❯ 領収書/)
    await screen.resize(40)
    await sees(/❯ 領収書.*…\n/)
    source.end(chunks[1])
    await done

    const piped = await render(chunks.join(''), { reporter, clock: () => 0 })
    const words = (text) => text.split(/\s+/)
    expect(words(await screen.withScrollback())).toEqual(words(earlier + piped.text))
    expect(screen.raw).not.toMatch(/\x1b\[\?(?:25|7)l/)
  })

  test('has no animation in CI', async () => {
    vi.stubEnv('CI', 'true')
    const { screen, source, done } = start(reporter)
    source.end(tap('# first', ...points(1, 40), '1..40'))
    await done
    expect(screen.raw).toMatch(/^[^\x1b\r]*40 passed[^\x1b\r]*$/)
  })
})

test('the live lines fit a very short terminal', async () => {
  const { screen, source, sees, done } = start('summary', { rows: 4 })
  source.write(tap('# waiting', 'ok 1'))
  await sees(/❯ waiting/)
  source.end(tap('1..1'))
  await done
  expect(await screen.withScrollback()).toMatch(/^✔ waiting +1 passed.*\n\n1 passed, 0 failed.*\n$/)
})

test('redraws are throttled', async () => {
  const { screen, source, done } = start('progress-bar')
  const began = performance.now()
  for (const line of ['1..300', ...points(1, 300)]) {
    source.write(tap(line))
    // Each line is a batch of its own, and so a chance to redraw.
    await new Promise(setImmediate)
  }
  source.end()
  await done
  const frames = screen.raw.split('\x1b[?2026h').length - 1
  expect(frames).toBeGreaterThan(0)
  expect(frames).toBeLessThan(3 + (performance.now() - began) / 30)
})

test('a long silence is pointed out', async () => {
  const { source, time, sees, done } = start('summary')
  source.write(tap('# waiting'))
  await sees(/❯ waiting/)
  time.now = 12_000
  await sees(/no output for 12 s/)
  source.end()
  await done
})

describe('the bar', () => {
  test('follows a plan that comes first, gives a time left, and is never full', async () => {
    const { source, time, sees, done } = start('progress-bar', { total: 99 })
    source.write(tap('1..4', 'ok 1'))
    time.now = 10_000
    await sees(/█+░+ 25% 1\/4, 30s left/)
    source.write(tap(...points(2, 4)))
    await sees(/█+░ 99% 4\/4/)
    source.end()
    await done
  })

  test('follows a given total, and just counts once the run has outgrown it', async () => {
    const { source, sees, done } = start('progress-bar', { total: 2 })
    source.write(tap('ok 1'))
    await sees(/50% 1\/2/)
    source.write(tap('ok 2', 'ok 3'))
    await sees(/^\n3 passed/)
    source.end()
    await done
  })

  test('shows in the tab of a terminal that is known to have that, and is taken away', async () => {
    for (const [name, value] of Object.entries({ WT_SESSION: 'x', TMUX: '', STY: '', TERM_PROGRAM: '' }))
      vi.stubEnv(name, value)
    const { screen, source, sees, done } = start('progress-bar')
    source.write(tap('1..2', 'not ok 1'))
    await sees(/50%/)
    source.end(tap('ok 2'))
    await done
    expect(screen.raw.match(/(?<=\x1b\]9;4;)[\d;]+/g).slice(-2)).toEqual(['2;50', '0'])
  })
})

test('off a terminal, spec prints the heading of a test that hangs, and prints it once', async () => {
  const source = new PassThrough()
  let text = ''
  const done = report(source, { output: { write: (chunk) => (text += chunk) }, color: false, unicode: true })
  source.write(tap('# waiting'))
  await until(() => expect(text).toBe('waiting\n'))
  source.end(tap('ok 1 a', '1..1'))
  await done
  expect(text).toMatch(/^waiting\n {2}✔ a\n\n1 passed/)
})
