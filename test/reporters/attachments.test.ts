import { expect, test } from 'vitest'
import { render } from '../support/library.js'

/** A saved run of tests that all failed at one line, each with these files. */
function runOf(names, attachmentsOf) {
  const tests = names.map((name) => ({
    type: 'test',
    name,
    path: [],
    status: 'fail',
    failure: {
      message: 'no button',
      location: { file: 'cart.js', line: 3 },
      attachments: attachmentsOf(name),
    },
  }))
  const end = {
    type: 'run-end',
    ok: false,
    counts: { pass: 0, fail: names.length, skip: 0, todo: 0 },
    problems: 0,
  }
  return [{ type: 'run-start', version: 1 }, ...tests, end]
    .map((event) => `${JSON.stringify(event)}\n`)
    .join('')
}

const files = (name) => [
  { name: 'screenshot', path: `out/${name}.png` },
  { name: 'trace', path: `out/${name} 1.zip`, opener: 'npx playwright show-trace' },
]

test.each(['spec', 'dot', 'markdown', 'junit'])(
  '%s names the files, and the line that opens a trace',
  async (reporter) => {
    const text = (await render(runOf(['pays'], files), { reporter })).text.replaceAll('&apos;', "'")
    expect(text).toContain('screenshot: out/pays.png')
    expect(text).toContain("trace: npx playwright show-trace 'out/pays 1.zip'")
  },
)

test('one cause has the files of its first test, unless it is expanded', async () => {
  const run = runOf(['pays', 'adds'], files)
  expect((await render(run)).text.match(/\w+\.png/g)).toEqual(['pays.png'])
  expect((await render(run, { expand: true })).text.match(/\w+\.png/g)).toEqual(['pays.png', 'adds.png'])
})
