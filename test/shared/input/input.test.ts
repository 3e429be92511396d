import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { ROOT } from '../../support/command.js'
import { eventsOf, render, tap } from '../../support/library.js'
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
  ])('%s that is too large is cut with a notice, and the verdict stands', async (_, lines) => {
    const { text, ok } = await render(tap('1..1', ...lines))
    expect([ok, text.length < 5000]).toEqual([true, true])
    expect(text).toMatch(/warning: .* cut/)
  })
})

describe('a saved run', () => {
  const save = async (source) => (await render(source, { reporter: 'json-lines' })).text
  const GREEN = tap('# cart', 'ok 1', 'ok 2', '1..2')

  test.each([
    ['cut off between lines', (lines) => lines.slice(0, 3).join(''), 'cut off after 1 test'],
    ['cut off within a line', (lines) => lines.join('').slice(0, -10), 'not a whole event'],
    [
      'with a test missing',
      (lines) => lines.toSpliced(2, 1).join(''),
      'has 1 test, but its run-end counts 2',
    ],
    [
      'with a malformed event',
      (lines) => lines.toSpliced(2, 0, '{"type":"test","name":7}\n').join(''),
      'line 3',
    ],
    [
      'that fails for no cause',
      (lines) => lines.join('').replace('"ok":true', '"ok":false'),
      'the cause is missing',
    ],
  ])('%s is red', async (_, damage, message) => {
    const { text, ok } = await render(damage((await save(GREEN)).split(/(?<=\n)/)))
    expect(ok).toBe(false)
    expect(text).toContain(message)
  })

  test('may be joined to TAP, before or after it', async () => {
    const red = tap('1..1', 'not ok 1')
    for (const joined of [(await save(GREEN)) + red, GREEN + (await save(red))]) {
      expect(await render(joined)).toMatchObject({ counts: { pass: 2, fail: 1 }, problems: [] })
    }
  })

  test('is only a log in the middle of a TAP document', async () => {
    expect((await render(`1..1\n${await save(tap('not ok 1'))}ok 1\n`)).ok).toBe(true)
  })

  test('of a newer format is refused by its version', async () => {
    await expect(eventsOf('{"type":"run-start","version":2}\n')).rejects.toThrow('format version 2')
  })

  test("may follow npm's banner, and another saved run", async () => {
    const saved = await save(GREEN)
    expect(await render(`\n> shop@1.0.0 test\n\n${saved}${saved}`)).toMatchObject({
      ok: true,
      counts: { pass: 4 },
    })
  })

  test('opens whole when a line is longer than the limit for TAP', async () => {
    const values = ['a', 'b'].map((letter) => letter.repeat(3_000_000))
    const saved = await save(
      tap('1..1', 'not ok 1', '  ---', `  expected: ${values[0]}`, `  actual: ${values[1]}`, '  ...'),
    )
    const { failures, problems } = await render(saved)
    expect([failures[0].failure.actual.length, problems]).toEqual([3_000_000, []])
  })

  test.each(['version-1', 'version-1-revised'])('%s opens whole', async (name) => {
    const saved = readFileSync(`${ROOT}test/streams/saved/${name}.jsonl`, 'utf8')
    expect(await save(saved)).toBe(saved)
  })

  test('in format version 1 gives its late details to their tests', async () => {
    const { failures } = await render(readFileSync(`${ROOT}test/streams/saved/version-1-revised.jsonl`))
    expect(failures.slice(0, 2)).toMatchObject([
      { name: 'lamp colour', failure: { expected: 'green', location: { line: 2 } } },
      { name: 'lamp height', failure: { location: { line: 3 } } },
    ])
  })
})
