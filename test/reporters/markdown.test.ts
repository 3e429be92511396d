import { expect, test } from 'vitest'
import { githubSummary } from '../../reporters/markdown.js'
import { createPage } from '../../reporters/parts/index.js'
import { Project } from '../../shared/files/project-files.js'
import { PLAIN } from '../../shared/terminal/capabilities.js'
import { failed, log, result, runOf } from '../support/events.js'
import { render } from '../support/library.js'

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index + 1))
const unequal = (name, expected, actual, line = 3) =>
  failed(name, { comparison: 'equal', expected, actual, location: { file: 'kettle.js', line } })
const markdownOf = async (events, options) =>
  (await render(runOf(...events), { reporter: 'markdown', ...options })).text
/** What is left once all code is taken out. */
const proseOf = (text) =>
  text.replace(/^( *)(`{3,})\w*\n.*?\n\1\2$/gms, '').replace(/(`+).+?(?<!`)\1(?!`)/g, '')

test('has the totals, and a cause once with its place, its diff and a few of its tests', async () => {
  const text = await markdownOf([result('grill', 'pass'), times(40, (n) => unequal(`boils ${n}`, 100, 40))])
  expect(text).toBe(
    [
      '## ❌ 1 passed, 40 failed\n',
      '### 40 failures from one line\n',
      '```diff\nkettle.js:3\n\n- expected  + actual\n\n- 100\n+ 40\n```\n',
      ...[1, 2, 3, 4, 5, 6, 7, 8, 9, 40].map((n) => `- \`boils ${n}\``),
      '- … 30 more failures, which --expand lists\n',
    ].join('\n'),
  )
})

test('a test that fails otherwise than the first says how', async () => {
  const long = (word) => ({ word, padding: 'x'.repeat(40) })
  const text = await markdownOf([
    unequal('a', 1, 2),
    unequal('b', 3, 4),
    unequal('c', long('pea'), long('fig'.repeat(20))),
  ])
  expect(text).toContain('- `a` (shown above)\n- `b`: `expected 3, got 4`\n- `c`\n  ```diff\n')
  expect(text).toMatch(/^ {2}\+ +word: 'figfig/m)
})

test('names, messages, logs and notes stay text', async () => {
  const odd = '`<b>@team</b>`` [x](y)\n```\n::error::<b>'
  const text = await markdownOf([
    log(odd),
    times(2, (n) => failed(`${odd} ${n}`, { message: odd })),
    failed(odd, { message: 'alone' }),
    log(odd, { topic: 'runner' }),
  ])
  expect(text.match(/@team/g)).toHaveLength(7)
  expect(proseOf(text)).not.toMatch(/[<@[`]/)
  expect(text).not.toMatch(/^\s*::/m)
})

test("has the baseline's marks, with what is new first", async () => {
  const old = unequal('old', 1, 2)
  const baseline = runOf(old, result('young', 'pass'), failed('mended'))
  const text = await markdownOf([old, unequal('young', 3, 4, 9), result('mended', 'pass')], { baseline })
  expect(text).toMatch(/1 new, 1 known, 1 fixed\n.*`young` \(new\).*`old` \(known\).*fixed: mended/s)
})

test('fits a comment, and still counts every cause and has the remarks', async () => {
  const large = (n) => failed(`t${n}`, { message: `no ${n}\n${'領収書 '.repeat(5000)}` })
  const text = await markdownOf([
    times(3000, (n) => (n < 9 ? large(n) : unequal(`t${n}`, n, 0, n))),
    log('Only some tests ran.', { topic: 'runner', partial: 'filtered' }),
    log('Waiting for changes', { topic: 'watch' }),
  ])
  expect(Buffer.byteLength(text)).toBeLessThan(65_536)
  const [sections, items] = [/^### `/gm, /^- 1 failure/gm].map((pattern) => text.match(pattern).length)
  expect(sections + items + Number(/^- … (\d+) more$/m.exec(text)[1])).toBe(3000)
  expect(text).toMatch(/### Remarks\n\n```text\nOnly some tests ran.\n```\n$/)
})

test.each([10, 200, 5000])('a job summary fits in %i bytes', async (room) => {
  const reporter = (parts) => githubSummary(() => room)(parts, createPage(PLAIN, new Project('/project')))
  const text = await markdownOf([times(200, (n) => unequal(`é ${n}`, n, 0, n))], { reporter })
  expect(Buffer.byteLength(text)).toBeLessThanOrEqual(room)
  expect(text.includes('200 failed')).toBe(room > 10)
})
