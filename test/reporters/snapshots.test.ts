import { describe, expect, test } from 'vitest'
import { ROOT } from '../support/command.js'
import { render } from '../support/library.js'
import { STREAMS, streamBytes } from '../support/streams.js'

const STYLES = {
  0: '/',
  1: 'bold',
  2: 'dim',
  7: 'inverse',
  22: '/',
  27: '/',
  31: 'red',
  32: 'green',
  33: 'yellow',
  34: 'blue',
  36: 'cyan',
  39: '/',
}
const readable = (text) => text.replace(/\x1b\[(\d+)m/g, (_, code) => `<${STYLES[code]}>`)

/** A clock on which the run takes 1.2 s. */
function clock() {
  let readings = 0
  return () => (readings++ === 0 ? 0 : 1200)
}

const SHOWCASE = [
  'reports/time-directive',
  'reports/diff-deep-change',
  'producers/bats-green',
  'producers/tape5-crash-stderr',
]

describe.each([
  'spec',
  'summary',
  'progress-bar',
  'dot',
  'failures-only',
  'json-lines',
  'junit',
  'github',
  'markdown',
])('%s', (reporter) => {
  const source = Buffer.concat([streamBytes('reports/nested-files-with-times'), ...SHOWCASE.map(streamBytes)])

  test('plain', async () => {
    const { text } = await render(source, { reporter, clock: clock() })
    await expect(text).toMatchFileSnapshot(`${ROOT}snapshots/reporters/${reporter}.txt`)
  })

  test('coloured', async () => {
    const { text } = await render(source, { reporter, clock: clock(), color: true })
    // What a program reads has no colour.
    const file = ['json-lines', 'junit', 'github', 'markdown'].includes(reporter)
      ? reporter
      : `${reporter}.coloured`
    await expect(readable(text)).toMatchFileSnapshot(`${ROOT}snapshots/reporters/${file}.txt`)
  })
})

test('spec in ASCII, at 40 columns', async () => {
  const screen = { isTTY: true, columns: 40 }
  const { text } = await render(Buffer.concat(SHOWCASE.map(streamBytes)), { unicode: false, screen })
  await expect(text.replace(/\x1b\[\?2026[hl]/g, '')).toMatchFileSnapshot(
    `${ROOT}snapshots/reporters/spec.narrow-ascii.txt`,
  )
})

const PRODUCERS =
  /^producers\/(?:(?!tape4|tap16|nodetest2[02]|zorax).*-mixed|mocha-tap12|vitest-tap|glib-nonfatal|tap21-tags|tape5-deep)$/

test.each(STREAMS.filter(({ name }) => PRODUCERS.test(name)))(
  'the failures of $name',
  async ({ name, bytes }) => {
    const { text } = await render(bytes, { reporter: 'failures-only' })
    await expect(text).toMatchFileSnapshot(`${ROOT}snapshots/${name}.txt`)
  },
)
