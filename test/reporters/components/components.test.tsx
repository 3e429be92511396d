import { EventEmitter } from 'node:events'
import { PassThrough } from 'node:stream'
import { Box, render, Text } from 'ink'
import { StrictMode } from 'react'
import { expect, onTestFinished, test, vi } from 'vitest'
import {
  Diff,
  Dot,
  Failure,
  FailuresOnly,
  ProgressBar,
  Spec,
  Summary,
  Totals,
  useRun,
} from '../../../reporters/components/index.js'
import { widthOf } from '../../../shared/terminal/width.js'
import { until } from '../../support/command.js'
import { eventsOf, render as renderText, tap } from '../../support/library.js'

const MIXED = tap(
  '# cart',
  'ok 1 adds',
  'not ok 2 total',
  '  ---',
  '  expected: { a: 1 }',
  '  actual: { a: 2 }',
  '  ...',
  '1..2',
)

function mount(element) {
  const frames = []
  const stdout = Object.assign(new EventEmitter(), {
    columns: 80,
    rows: 30,
    write: (frame) => frames.push(frame),
  })
  const stdin = Object.assign(new PassThrough(), { isTTY: true, setRawMode: vi.fn() })
  const app = render(element, { stdout, stdin, debug: true, patchConsole: false })
  onTestFinished(() => app.unmount())
  const sees = (wanted) => until(() => expect(frames.at(-1)).toMatch(wanted))
  return { app, frames, stdin, sees }
}

test.each([
  ['spec', Spec],
  ['summary', Summary],
  ['progress-bar', ProgressBar],
  ['dot', Dot],
  ['failures-only', FailuresOnly],
])('the %s component ends on the text report, and leaves stdin alone', async (reporter, Component) => {
  const onEnd = vi.fn()
  const { frames, stdin } = mount(<Component source={MIXED} onEnd={onEnd} />)
  await until(() => expect(onEnd).toHaveBeenCalledExactlyOnceWith(expect.objectContaining({ ok: false })))
  expect(frames.at(-1)).toBe((await renderText(MIXED, { reporter })).text.trimEnd())
  expect(stdin.setRawMode).not.toHaveBeenCalled()
})

test('two work side by side, each within its box, from TAP and from events', async () => {
  const green = await eventsOf(tap('1..1', `ok 1 ${'領収書 '.repeat(12)}`))
  const { frames, sees } = mount(
    <Box>
      <Box width={30} borderStyle="single">
        <Spec source={green} />
      </Box>
      <Box width={30} borderStyle="single">
        <Spec source={MIXED} />
      </Box>
    </Box>,
  )
  await sees(/^(?=.*1 passed, 0 failed)(?=.*1 passed, 1 failed)/s)
  expect(new Set(frames.at(-1).split('\n').map(widthOf))).toEqual(new Set([60]))
})

test('a box that is too short shows the end of the report', async () => {
  const { frames, sees } = mount(
    <Box height={3}>
      <Spec source={MIXED} />
    </Box>,
  )
  await sees(/1 passed, 1 failed$/)
  expect(frames.at(-1).split('\n')).toHaveLength(3)
})

test('reading stops when it is unmounted', async () => {
  const source = new PassThrough()
  const onEnd = vi.fn()
  const { app, sees } = mount(<Spec source={source} onEnd={onEnd} />)
  source.write(tap('ok 1 first'))
  await sees(/first/)
  app.unmount()
  await until(() => expect(source.destroyed).toBe(true))
  expect(onEnd).not.toHaveBeenCalled()
})

test('a stream survives strict mode', async () => {
  const source = new PassThrough().end(MIXED)
  await mount(
    <StrictMode>
      <Dot source={source} />
    </StrictMode>,
  ).sees(/1 passed, 1 failed/)
})

test("a source's error goes to onError, or else to the app", async () => {
  const error = new Error('the disk is gone')
  const failing = () => ({ [Symbol.asyncIterator]: () => ({ next: () => Promise.reject(error) }) })
  const onError = vi.fn()
  await mount(<Spec source={failing()} onError={onError} />).sees(/the source failed: the disk is gone/)
  await until(() => expect(onError).toHaveBeenCalledExactlyOnceWith(error))
  await expect(mount(<Spec source={failing()} />).app.waitUntilExit()).rejects.toBe(error)
})

test('100,000 tests make few frames, and none of them is large', async () => {
  const source = tap(Array.from({ length: 100_000 }, (_, at) => `ok ${at + 1} case`).join('\n'), '1..100000')
  const { frames, sees } = mount(<Spec source={source} />)
  await sees(/earlier lines.*100000 passed/s)
  const heights = frames.map((frame) => frame.split('\n').length)
  expect(frames.length).toBeLessThan(1000)
  expect(new Set(heights.filter((height) => height > 12))).toEqual(new Set([500]))
})

test("useRun and the parts make a view of one's own", async () => {
  function View() {
    const run = useRun(MIXED)
    return (
      <Box flexDirection="column">
        <Text>{run.ended ? 'done' : 'running'}</Text>
        {run.failures.map((failed) => (
          <Failure key={failed.name} test={failed} />
        ))}
        <Diff expected={new Set(['fig'])} actual={new Set(['plum'])} />
        <Totals run={run} />
      </Box>
    )
  }
  await mount(<View />).sees(
    /^done\n✖ cart › total.*- {3}a: 1,.*- {3}'fig',\n\+ {3}'plum',.*1 passed, 1 failed$/s,
  )
})
