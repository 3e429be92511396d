import { Feed } from '../../reporters/components/browser/feed.js'
import { Frames } from '../../reporters/components/browser/frame.js'
import { BrowserModel } from '../../reporters/components/browser/model.js'
import { Pipeline } from '../../shared/run/pipeline.js'
import { tap } from './library.js'

/** A failed point with these fields in its YAML block. */
export const failing = (name, fields = {}) =>
  [
    `not ok - ${name}`,
    '  ---',
    ...Object.entries(fields).map(([key, value]) => `  ${key}: ${JSON.stringify(value)}`),
    '  ...',
  ].join('\n')

export const KITCHEN = tap(
  failing('kettle', { expected: 'boiling', actual: 'tepid', note: 'limescale', at: 'kettle.js:2:3' }),
  'warming up',
  'ok - grill',
  failing('toaster', { expected: 'golden', actual: 'charred', note: 'crumbs', at: 'toaster.js:7:1' }),
  '1..3',
)

/** The browser with no React and no terminal, on an input that the test feeds. */
export function openBrowser({ size, look: chosen, requests = {}, ...options } = {}) {
  const look = { color: false, unicode: true, cwd: '/project', ...chosen }
  const feed = new Feed()
  const model = Object.assign(new BrowserModel(feed, look), { requests })
  const frames = new Frames(model, look)
  const pipeline = new Pipeline(() => [feed], options)
  const lines = (now = size) => frames.draw({ columns: 100, rows: 30, focused: true, ...now })
  const screen = () => lines().join('\n')
  return {
    pipeline,
    lines,
    screen,
    selected: () => lines().find((line) => line.startsWith('❯')),
    press(...keys) {
      for (const key of keys) {
        lines()
        model.press(key)
      }
      return screen()
    },
  }
}

export async function browserOn(text, options = {}) {
  const browser = openBrowser(options)
  await browser.pipeline.read([text])
  await browser.pipeline.end()
  return browser
}
