import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { ROOT } from '../../support/command.js'
import { eventsOf, ofType, render, tap } from '../../support/library.js'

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
      'that counts a failure which is not in it',
      (lines) => lines.join('').replace('"pass":2,"fail":0', '"pass":1,"fail":1'),
      'the cause is missing',
    ],
    [
      'cut off, and followed by a whole one',
      (lines) => [lines[0], ...lines].join(''),
      'cut off after 0 tests',
    ],
    ['with no event but its end', (lines) => [...lines, lines.at(-1)].join(''), 'has 0 tests'],
    ['followed by half an event', (lines) => `${lines.join('')}{"type":"te`, 'not a whole event'],
    [
      'with an indented line that is cut',
      (lines) => lines.toSpliced(2, 0, 'a log\n  {"ty\n').join(''),
      'line 4',
    ],
    [
      'that fails for no cause',
      (lines) => lines.join('').replace('"ok":true', '"ok":false'),
      'the cause is missing',
    ],
  ])('%s is red', async (_, damage, message) => {
    const { problems, ok } = await render(damage((await save(GREEN)).split(/(?<=\n)/)))
    expect(ok).toBe(false)
    expect(problems[0]).toMatchObject({ code: 'damaged', message: expect.stringContaining(message) })
  })

  test.each(['SKIP', 'TODO'])('that has lost a pass and a %s is red', async (directive) => {
    const saved = await save(tap('1..2', 'ok 1', `ok 2 # ${directive}`))
    expect((await render(saved.replace(/^.*"type":"test".*\n/gm, ''))).ok).toBe(false)
  })

  test('that is cut off in a group has its problem there, and the next run starts outside it', async () => {
    const saved = await save(GREEN)
    const events = await eventsOf(
      saved
        .split(/(?<=\n)/)
        .slice(0, 3)
        .join('') + saved,
    )
    expect(events.slice(3, 6)).toMatchObject([
      { type: 'problem', path: ['cart'] },
      { type: 'group-end', unfinished: true },
      { type: 'group-start', path: [] },
    ])
  })

  test('keeps a log that stands between its events', async () => {
    const events = await eventsOf((await save(GREEN)).replace('\n', '\n \na log\n'))
    expect(ofType(events, 'output')).toEqual([{ type: 'output', path: [], kind: 'log', text: 'a log' }])
    expect(events.at(-1).ok).toBe(true)
  })

  test.each(['level', 'msg', 'message'])('is not opened by a JSON log with a %s', async (key) => {
    const { counts } = await render(tap(`{"type":"run-start","version":1,"${key}":"x"}`, '1..1', 'not ok 1'))
    expect(counts.fail).toBe(1)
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
