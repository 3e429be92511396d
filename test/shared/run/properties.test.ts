import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { prefixesOf } from '../../../shared/wrappers/prefix/prefixes.js'
import { eventsOf, openInput, render, tap } from '../../support/library.js'
import { SEEDED, STREAMS } from '../../support/streams.js'

const recorded = fc.constantFrom(...STREAMS)
const linesOf = ({ bytes }) => bytes.toString().split(/(?<=\n)/)

const { body } = fc.letrec((tie) => ({
  entry: fc.oneof(
    { maxDepth: 3 },
    fc.record({
      suffix: fc.constantFrom('', ' # SKIP', ' # TODO', ' #41'),
      yaml: fc.boolean(),
      log: fc.boolean(),
    }),
    fc.record({ style: fc.constantFrom('comment', 'bare', 'braces'), body: tie('body') }),
  ),
  body: fc.record({
    planFirst: fc.boolean(),
    entries: fc.array(tie('entry'), { minLength: 1, maxLength: 4 }),
  }),
}))

function write({ planFirst, entries }) {
  const lines = entries.flatMap((entry, at) => {
    const point = `ok ${at + 1} - entry`
    if (!entry.body) {
      return [
        ...(entry.log ? ['a log'] : []),
        point + entry.suffix,
        ...(entry.yaml ? ['  ---', '  a: 1', '  ...'] : []),
      ]
    }
    const inner = write(entry.body).map((line) => `    ${line}`)
    if (entry.style === 'braces') return [`${point} {`, ...inner, '}']
    return [...(entry.style === 'comment' ? ['# Subtest: entry'] : []), ...inner, point]
  })
  return planFirst ? [`1..${entries.length}`, ...lines] : [...lines, `1..${entries.length}`]
}

const greenDocument = fc
  .tuple(fc.boolean(), body)
  .map(([versioned, root]) => [...(versioned ? ['TAP version 14'] : []), ...write(root)])
const isGreen = async (lines) => (await eventsOf(tap(...lines))).at(-1).ok

test('any chunking gives the same events', () =>
  fc.assert(
    fc.asyncProperty(
      recorded,
      fc.array(fc.integer({ min: 1, max: 200 }), { minLength: 1 }),
      async ({ bytes }, sizes) => {
        const chunks = []
        for (let at = 0; at < bytes.length; at += chunks.at(-1).length) {
          chunks.push(bytes.subarray(at, at + sizes[chunks.length % sizes.length]))
        }
        const { input, events, end } = openInput()
        for (const chunk of chunks) input.write(chunk)
        await end()
        expect(events).toEqual(await eventsOf(bytes))
      },
    ),
    SEEDED,
  ))

test('well-formed documents are green, alone or joined', () =>
  fc.assert(
    fc.asyncProperty(fc.array(greenDocument, { minLength: 1, maxLength: 3 }), async (documents) => {
      expect(await isGreen(documents.flat())).toBe(true)
    }),
    SEEDED,
  ))

test('no prefix that stops before the stream is complete is green', () =>
  fc.assert(
    fc.asyncProperty(greenDocument, greenDocument, async (before, lines) => {
      const lastNeeded = lines.findLastIndex((line) => /^(?:ok|1\.\.|\})/.test(line))
      const firstTap = lines.findIndex((line) => line.trim() !== 'a log')
      for (let length = firstTap + 1; length <= lastNeeded; length++) {
        expect(await isGreen(lines.slice(0, length))).toBe(false)
        expect(await isGreen([...before, ...lines.slice(0, length)])).toBe(false)
      }
    }),
    { ...SEEDED, numRuns: 60 },
  ))

test('a failing point put anywhere into any document is never green', () =>
  fc.assert(
    fc.asyncProperty(
      fc.oneof(
        greenDocument,
        recorded.map((stream) => stream.bytes.toString().split('\n')),
      ),
      fc.nat(),
      fc.constantFrom('not ok', 'not ok 1 - planted', 'not ok 2 - planted', '\x1b[31mnot ok\x1b[0m 3'),
      async (lines, place, point) => {
        expect(await isGreen(lines.toSpliced(place % (lines.length + 1), 0, point))).toBe(false)
      },
    ),
    { ...SEEDED, numRuns: 500 },
  ))

// An added point spoils the plan whatever it says, so here nothing changes but the word.
test('any passing point that is made to fail turns a green document red', () =>
  fc.assert(
    fc.asyncProperty(greenDocument, fc.nat(), async (lines, choice) => {
      const passing = lines.flatMap((line, at) => (/^ *ok /.test(line) && !/SKIP|TODO/.test(line) ? at : []))
      fc.pre(passing.length > 0)
      const at = passing[choice % passing.length]
      expect([
        await isGreen(lines),
        await isGreen(lines.with(at, lines[at].replace('ok', 'not ok'))),
      ]).toEqual([true, false])
    }),
    SEEDED,
  ))

const ODD_LINES = [
  '  ---',
  '  ...',
  '{',
  '}',
  '    ok',
  '1..0',
  'Bail out!',
  '# Subtest',
  '    # Subtest: x',
  'ok 1 {',
  'KTAP version 1',
  '  KTAP version 1',
  '        not ok 1',
  'pragma +strict',
  '    1..1',
  '\x1b]0;title\x07',
  '# note',
]

test('mutated streams never throw, and their groups stay balanced', () =>
  fc.assert(
    fc.asyncProperty(
      fc.oneof(
        recorded.map(linesOf),
        greenDocument.map((lines) => lines.map((line) => `${line}\n`)),
      ),
      fc.array(
        fc.tuple(fc.nat(), fc.nat(3), fc.oneof(fc.constantFrom(...ODD_LINES), fc.string({ unit: 'binary' }))),
        { maxLength: 12 },
      ),
      fc.constantFrom('spec', 'summary', 'dot', 'progress', 'junit', 'github'),
      async (original, edits, reporter) => {
        const lines = [...original]
        for (const [place, removed, added] of edits)
          lines.splice(place % (lines.length + 1), removed, `${added}\n`)
        const { text } = await render(lines.join(''), { reporter })
        expect(text).not.toMatch(/[\x00-\x08\x0b-\x1f\x7f-\x9f]/)

        const open = []
        for (const event of await eventsOf(lines.join(''))) {
          if (event.type === 'group-end') open.pop()
          if (event.path && !event.explains) expect(event.path).toEqual(open)
          if (event.type === 'group-start') open.push(event.name)
        }
        expect(open).toEqual([])
      },
    ),
    { ...SEEDED, numRuns: 1500 },
  ))

describe('whatever the pauses, a run ends the same', () => {
  async function endOf(lines, pauseAfter) {
    const { input, end } = openInput()
    for (const [at, line] of lines.entries()) {
      input.write(line)
      if (pauseAfter(at) > 0) input.pause('short')
      if (pauseAfter(at) > 1) input.pause('long')
    }
    const { ok, counts, failures, problems } = await end()
    // A package that falls silent gives way to the next, so those that run side by side may change places.
    const inOrder = (list) =>
      lines.some((line) => prefixesOf(line).some(({ name }) => name))
        ? list.toSorted((a, b) => String(a.path[0]).localeCompare(b.path[0]))
        : list
    return {
      ok,
      counts,
      failures: inOrder(failures).map(({ path, name, failure }) => ({ path, name, failure })),
      problems: inOrder(problems).map(({ path, code, message, failure }) => ({
        path,
        code,
        message,
        failure,
      })),
    }
  }

  test('with one after every line of every recorded stream', async () => {
    for (const stream of STREAMS) {
      expect(await endOf(linesOf(stream), () => 2), stream.name).toEqual(
        await endOf(linesOf(stream), () => 0),
      )
    }
  })

  test('with any in a mutated stream', () =>
    fc.assert(
      fc.asyncProperty(
        recorded.map(linesOf),
        fc.array(fc.tuple(fc.nat(), fc.constantFrom(...ODD_LINES)), { maxLength: 3 }),
        fc.array(fc.nat(2), { minLength: 1 }),
        async (original, edits, pauses) => {
          const lines = edits.reduce(
            (text, [place, added]) => text.toSpliced(place % (text.length + 1), 0, `${added}\n`),
            original,
          )
          expect(await endOf(lines, (at) => pauses[at % pauses.length])).toEqual(await endOf(lines, () => 0))
        },
      ),
      { ...SEEDED, numRuns: 600 },
    ))
})
