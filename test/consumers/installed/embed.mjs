import { PassThrough } from 'node:stream'
import { render } from 'ink'
import { createElement } from 'react'
import { Browser, Summary } from 'tap-report/ink'

const source = '1..2\nok 1 - adds\nnot ok 2 - rounds\n  ---\n  expected: 1\n  actual: 2\n  ...\n'
const app = render(createElement(Summary, { source, onEnd: () => setTimeout(app.unmount, 100) }))

// Keys reach the browser only if it uses the hooks of this app's ink.
const stdin = Object.assign(new PassThrough(), { isTTY: true, setRawMode() {}, ref() {}, unref() {} })
const stdout = Object.assign(new PassThrough().resume(), { columns: 80, rows: 24 })
const typing = setInterval(() => stdin.write('q'), 100)
const tooLate = setTimeout(() => process.exit(3), 20_000)
const onQuit = () => {
  clearInterval(typing)
  clearTimeout(tooLate)
  browser.unmount()
}
const browser = render(createElement(Browser, { source: '1..1\nnot ok 1\n', isFocused: true, onQuit }), {
  stdin,
  stdout,
})
