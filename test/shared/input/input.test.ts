import { describe, expect, test } from 'vitest'
import { render, tap } from '../../support/library.js'
import { streamBytes } from '../../support/streams.js'

const utf16 = (text) => Buffer.from(text, 'utf16le')
const AS_SAVED = {
  'a byte-order mark': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16 from PowerShell': (text) => utf16(`\ufeff${text.replaceAll('\n', '\r\n')}`),
  'UTF-16 with no mark': utf16,
  'big-endian UTF-16': (text) => utf16(`\ufeff${text}`).swap16(),
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  'bare CR': (text) => text.replaceAll('\n', '\r'),
  'no final newline': (text) => text.trimEnd(),
  'trailing spaces': (text) => text.replaceAll('\n', '  \n'),
  'a NUL': (text) => text.replace('not ok', '\0not\0 ok'),
  'colour on every line': (text) => text.replace(/^.+$/gm, '\x1b[31m$&\x1b[0m'),
  'a chunk for every byte': (text) =>
    Array.from(Buffer.from(text.replaceAll('\n', '\r\n')), (byte) => Uint8Array.of(byte)),
}

describe.each(['tape5', 'nodetest20', 'tap21', 'testmore', 'qunit'])(
  "%s's stream gives the same report",
  (producer) => {
    const text = streamBytes(`producers/${producer}-mixed`).toString()

    test.each(Object.keys(AS_SAVED))('with %s', async (variant) => {
      expect((await render(AS_SAVED[variant](text))).text).toBe((await render(text)).text)
    })
  },
)

describe('bytes that are not UTF-8', () => {
  const latin = Buffer.from(tap('1..2', 'ok 1 café', 'ok 2 crème'), 'latin1')

  test('get one warning, which offers --encoding, and keep the verdict', async () => {
    const { text, ok } = await render(latin)
    expect([ok, text.match(/line 2 is not UTF-8.*--encoding/g).length]).toEqual([true, 1])
  })

  test('are read when the encoding is named', async () => {
    expect((await render(latin, { encoding: 'windows-1252' })).text).toBe(
      '✔ café\n✔ crème\n\n2 passed, 0 failed\n',
    )
  })

  test('are not confused with a real U+FFFD', async () => {
    expect((await render(Buffer.from(tap('1..1', 'ok 1 \ufffd')))).text).not.toContain('warning')
  })
})

describe('limits', () => {
  const huge = 'x'.repeat(5_000_000)

  test.each([
    ['a log', [huge, 'ok 1']],
    ['a point with a directive', [`not ok 1 ${huge} # TODO`]],
    ['a block', ['not ok 1 # TODO', '  ---', '  message: |', '    line\n'.repeat(200_001), '  ...']],
    [
      "a passing test's block that quotes TAP on both sides of the cut",
      [
        'ok 1',
        '  ---',
        '  output: |',
        '    not ok 4',
        `${'    line\n'.repeat(200_001)}    not ok 5`,
        '  ...',
      ],
    ],
  ])('%s that is too large is cut with a notice, and the verdict stands', async (_, lines) => {
    const { text, ok } = await render(tap('1..1', ...lines))
    expect([ok, text.length < 5000]).toEqual([true, true])
    expect(text).toMatch(/warning: .* cut/)
  })
})
