import { expect, test } from 'vitest'
import { render, tap } from '../support/library.js'

const points = (count) => Array.from({ length: count }, (_, at) => `ok ${at + 1}`)

test('a green run is one line in failures-only', async () => {
  expect(
    (await render(tap('a log', '# cart', ...points(2), '1..2'), { reporter: 'failures-only' })).text,
  ).toBe('2 passed, 0 failed\n')
})

test('dot has a character for each status, and wraps to the width', async () => {
  const source = tap(...points(9), 'not ok', 'ok # SKIP', 'ok # TODO', '1..12')
  expect((await render(source, { reporter: 'dot', screen: { isTTY: true, columns: 5 } })).text).toMatch(
    /^\.{5}\n\.{4}F\nst\n\n/,
  )
})

test('spec shows the times of slow tests only', async () => {
  expect((await render(tap('1..2', 'ok 1 quick # time=5ms', 'ok 2 slow # time=1500ms'))).text).toContain(
    '✔ quick\n✔ slow (1.5 s)\n',
  )
})

test('summary has a row for a stream with no groups, and says why a suite was skipped', async () => {
  const { text } = await render(tap('1..0 # SKIP no till', ...points(2), '1..2'), { reporter: 'summary' })
  expect(text).toMatch(/^✔ all tests +2 passed\n\n↓ no tests \(skipped: no till\)\n/)
})

test('off a terminal, progress prints a plain line now and then', async () => {
  let now = 0
  function* slowly() {
    for (const line of ['1..30', ...points(30)]) {
      now += 1000
      yield tap(line)
    }
  }
  const { text } = await render(slowly(), { reporter: 'progress', clock: () => now })
  expect(text).toBe(
    '[10.0 s] 30% 9/30, 24s left, 0 failed\n[20.0 s] 63% 19/30, 12s left, 0 failed\n[30.0 s] 96% 29/30, 2s left, 0 failed\n30 passed, 0 failed  (31.0 s)\n',
  )
})
