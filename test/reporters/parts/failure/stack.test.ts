import { expect, test } from 'vitest'
import { failed, runOf } from '../../../support/events.js'
import { render } from '../../../support/library.js'

const FRAMES = [
  'make (/project/node_modules/@testing-library/dom/config.js:37:19)',
  'get (/project/node_modules/.pnpm/react-dom@19.0.0/node_modules/react-dom/client.js:7:1)',
  'find (C:\\project\\node_modules\\@testing-library\\dom\\query.js:76:38)',
  'Object.open (/project/page.js:3:1)',
  'each (/project/node_modules/lodash/each.js:1:1)',
  'Object.run (/project/a.test.js:9:1)',
]

async function stackOf(message, options) {
  const location = { file: '/project/a.test.js', line: 9 }
  const events = runOf(failed('it', { message, location, stack: FRAMES.join('\n') }))
  const source = events.map((event) => `${JSON.stringify(event)}\n`).join('')
  const { text } = await render(source, { reporter: 'failures-only', ...options })
  return text.match(/^ {2}(?:at|…) .*/gm).map((line) => line.trim())
}

test('neighbouring frames in node_modules are one line that names their packages', async () => {
  expect(await stackOf('Unable to find it')).toEqual([
    '… 3 frames in @testing-library/dom, react-dom',
    'at Object.open (page.js:3:1)',
    'at each (node_modules/lodash/each.js:1:1)',
  ])
})

test('the frame at which a dependency crashed stays', async () => {
  expect((await stackOf('TypeError: x is not a function')).slice(0, 2)).toEqual([
    'at make (node_modules/@testing-library/dom/config.js:37:19)',
    '… 2 frames in react-dom, @testing-library/dom',
  ])
})

test('the full stack has every frame', async () => {
  expect(await stackOf('Unable to find it', { fullStack: true })).toHaveLength(FRAMES.length)
})
