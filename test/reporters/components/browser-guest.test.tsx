import { EventEmitter } from 'node:events'
import { PassThrough } from 'node:stream'
import { Box, render } from 'ink'
import { StrictMode } from 'react'
import { expect, onTestFinished, test, vi } from 'vitest'
import { Browser } from '../../../reporters/components/index.js'
import { widthOf } from '../../../shared/terminal/width.js'
import { KITCHEN } from '../../support/browsing.js'
import { until } from '../../support/command.js'

function mount(element, isTTY) {
  let frame = ''
  const stdout = Object.assign(new EventEmitter(), { columns: 80, rows: 30, write: (text) => (frame = text) })
  const stdin = Object.assign(new PassThrough(), { isTTY, setRawMode: vi.fn(), ref() {}, unref() {} })
  const app = render(element, { stdout, stdin, debug: true, patchConsole: false })
  onTestFinished(() => app.unmount())
  return {
    app,
    stdin,
    lines: () => frame.split('\n'),
    sees: (text) => until(() => expect(frame).toContain(text)),
  }
}

test('takes keys only while it has the focus, and leaves quitting to its app', async () => {
  const onQuit = vi.fn()
  const view = (isFocused) => (
    <StrictMode>
      <Browser source={KITCHEN} {...{ isFocused, onQuit }} />
    </StrictMode>
  )
  const { app, stdin, sees, lines } = mount(view(undefined), true)
  await sees('limescale')
  expect(stdin.setRawMode).not.toHaveBeenCalled()
  expect(lines()).toHaveLength(29)

  app.rerender(view(true))
  stdin.write('\x1b[Bq')
  await sees('crumbs')
  expect(onQuit).toHaveBeenCalledOnce()
  app.rerender(view(false))
  await until(() => expect(stdin.setRawMode).toHaveBeenLastCalledWith(false))
})

test('fits its box, needs no terminal, and starts again for a new source', async () => {
  const onEnd = vi.fn()
  const view = (source) => (
    <Box width={44} borderStyle="single">
      <Browser {...{ source, onEnd }} height={12} isFocused />
    </Box>
  )
  const { app, sees, lines } = mount(view(KITCHEN), undefined)
  await sees('❯ ✖ kettle')
  expect(lines().map(widthOf)).toEqual(Array(14).fill(44))
  expect(lines()[4]).toMatch(/^│─.*[^…]│$/)
  app.rerender(view('1..1\nnot ok 1 fridge\n'))
  await sees('❯ ✖ fridge')
  await until(() => expect(onEnd).toHaveBeenCalledTimes(2))
})
