import { spawnSync } from 'node:child_process'
import { expect, test } from 'vitest'
import { MAX_LINE_BYTES, markedLines } from '../../../shared/run/hand-over/protocol.js'
import { eventsOf, ofType, openInput, render } from '../../support/library.js'

const START = { type: 'run-start', version: 1 }
const WAITING = { watching: true }

/** The lines of a runner with one test. */
function linesOf(pid, name, status = 'pass', ending = {}) {
  const counts = { pass: 0, fail: 0, skip: 0, todo: 0, [status]: 1 }
  const end = { type: 'run-end', ok: status === 'pass', counts, problems: 0, ...ending }
  return [START, { type: 'test', name, path: [], status }, end].flatMap((event) => markedLines(pid, event))
}

const interleaved = (a, b) =>
  a.flatMap((line, at) => [line, ...(at < a.length - 1 ? b.slice(at, at + 1) : b.slice(at))])
const titlesOf = (events) => ofType(events, 'test').map(({ path, name }) => [...path, name].join(' > '))

test('long events of two runners come through whole, in short lines of ASCII', async () => {
  const names = ['thé 🍵 + . '.repeat(200), '@tap-report/1 {"type":"run-start"}. '.repeat(50)]
  const lines = interleaved(linesOf(1, names[0]), linesOf(2, names[1]))
  for (const line of lines) expect(line).toMatch(new RegExp(`^[ -~]{1,${MAX_LINE_BYTES - 1}}\n$`))
  const events = await eventsOf(lines.join('').replaceAll('\n', '\r\n'))
  expect(titlesOf(events).sort()).toEqual(names.sort())
  expect(events.at(-1)).toMatchObject({ ok: true })
})

test('a run behind a prefix is a group, beside a package that prints TAP', async () => {
  const runner = linesOf(1, 'tea', 'fail').map((line) => `packages/a test: ${line}`)
  const tap = ['TAP version 13', 'ok 1 milk', '1..1'].map((line) => `packages/b test: ${line}\n`)
  const events = await eventsOf(interleaved(runner, tap).join(''))
  expect(titlesOf(events).sort()).toEqual(['packages/a > tea', 'packages/b > milk'])
  expect(events.at(-1)).toMatchObject({ ok: false, problems: 0 })
})

test('json-lines behind a prefix is a run too, except inside TAP', async () => {
  const jsonLines = (prefix, ...args) =>
    linesOf(1, ...args).map((line) => line.replace(/^\S+ (.*)\.$/m, `${prefix}$1`))
  const sideBySide = interleaved(jsonLines('web:test: ', 'tea', 'fail'), jsonLines('api:test: ', 'milk'))
  const events = await eventsOf(sideBySide.join(''))
  expect(titlesOf(events).sort()).toEqual(['api:test > milk', 'web:test > tea'])
  expect(events.at(-1)).toMatchObject({ ok: false, problems: 0 })

  const logged = ['TAP version 13\n', '1..1\n', ...jsonLines('got: ', 'tea', 'fail'), 'ok 1 milk\n']
  expect((await eventsOf(logged.join(''))).at(-1)).toMatchObject({ ok: true })
})

test('a run that lacks any one event is never green', async () => {
  const lines = linesOf(1, 'tea')
  for (const at of lines.keys()) expect((await render(lines.toSpliced(at, 1).join(''))).ok).toBe(false)
})

test('a log with no line end is kept, and so is a marked line of no run', async () => {
  const [start, result, end] = linesOf(1, 'tea')
  const events = await eventsOf(`${start}loading${result}${end}@tap-report/2 {}.\n`)
  expect(ofType(events, 'output').map(({ text }) => text)).toEqual(['loading', '@tap-report/2 {}.'])
  expect(events.at(-1)).toMatchObject({ ok: true })
})

test('each run of a runner that watches is ended at once', () => {
  const { input, events } = openInput()
  input.write([...linesOf(1, 'tea', 'fail', WAITING), ...linesOf(1, 'tea', 'pass', WAITING)].join(''))
  expect(ofType(events, 'run-end').map(({ ok }) => ok)).toEqual([false, true])
})

test('a watched run is timed from its start, and not from its first result', () => {
  let now = 0
  const { input, events } = openInput({ clock: () => now })
  const [start, ...rest] = linesOf(1, 'tea', 'pass', WAITING)
  input.write([start, ...rest, start].join(''))
  now = 500
  input.write(rest.join(''))
  expect(events.at(-1)).toMatchObject({ type: 'run-end', duration: 500 })
})

test('when watching, a runner that has died does not hold up the next', () => {
  const { pid } = spawnSync(process.execPath, ['--version'])
  const { input, events } = openInput({ watch: true })
  for (const lines of [linesOf(pid, 'tea').slice(0, -1), linesOf(process.pid, 'tea')]) {
    input.write(lines.join(''))
    input.pause('long')
  }
  expect(ofType(events, 'run-end').map(({ ok }) => ok)).toEqual([false, true])
})
