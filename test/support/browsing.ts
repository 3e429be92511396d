import { Frames } from '../../reporters/components/browser/frames.js'
import { LatestRun } from '../../reporters/components/browser/latest-run.js'
import { BrowserModel } from '../../reporters/components/browser/model.js'
import { Pipeline } from '../../shared/run/pipeline.js'
import { readChunks } from '../../shared/run/reading/read-chunks.js'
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
  const latest = new LatestRun()
  const model = new BrowserModel(latest, look)
  const frames = new Frames(model, look)
  const pipeline = new Pipeline(() => [latest], options)
  const lines = (now = size) => frames.draw({ columns: 100, rows: 30, focused: true, requests, ...now })
  const screen = () => lines().join('\n')
  return {
    pipeline,
    lines,
    screen,
    selected: () => lines().find((line) => line.startsWith('❯')),
    press(...keys) {
      for (const key of keys) {
        lines()
        model.press(key, requests)
      }
      return screen()
    },
  }
}

export async function browserOn(text, options = {}) {
  const browser = openBrowser(options)
  await readChunks(browser.pipeline, [text])
  await browser.pipeline.end()
  return browser
}
