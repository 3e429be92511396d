import { describe, expect, test } from 'vitest'
import { eventsOf, render } from '../../support/library.js'
import { STREAMS } from '../../support/streams.js'

const TEXT_REPORTERS = ['spec', 'summary', 'progress-bar', 'dot', 'failures-only']

describe.each(STREAMS)(
  '$name',
  ({
    bytes,
    ok,
    counts = {},
    shows = [],
    expected = [],
    actual = [],
    same = [],
    hides = [],
    atMost = {},
    ends = [],
    reporter: own,
  }) => {
    test('has the right verdict and counts, and spec shows what its reader needs', async () => {
      const { text, ...result } = await render(bytes, { reporter: own })
      expect(result).toMatchObject({ ok, counts })
      for (const wanted of shows) expect(text).toContain(wanted)

      for (const unwanted of hides) expect(text).not.toContain(unwanted)
      for (const [part, most] of Object.entries(atMost))
        expect(text.split(part).length - 1).toBeLessThanOrEqual(most)
      for (const wanted of ends) expect(text.trimEnd().split('\n').slice(-24).join('\n')).toContain(wanted)

      const signsOf = (part) =>
        ['-', '+'].filter((sign) =>
          text.split('\n').some((line) => line.trimStart().startsWith(`${sign} `) && line.includes(part)),
        )
      for (const part of expected) expect(signsOf(part), part).toEqual(['-'])
      for (const part of actual) expect(signsOf(part), part).toEqual(['+'])
      for (const part of same) expect(signsOf(part), part).toEqual([])
    })

    test('gets one verdict from all reporters, each of which shows every failure and problem', async () => {
      const saved = await render(bytes, { reporter: 'json-lines' })
      const events = saved.text
        .trimEnd()
        .split('\n')
        .map((line) => JSON.parse(line))
      expect(events).toStrictEqual(await eventsOf(bytes))
      const end = events.at(-1)
      expect(end).toMatchObject({ type: 'run-end', ok })

      const totals = new Set()
      for (const reporter of TEXT_REPORTERS) {
        const { text, ...result } = await render(bytes, { reporter })
        expect(result.ok).toBe(ok)
        totals.add(text.trimEnd().split('\n').at(-1))
        const whole = text.includes('--expand lists')
          ? (await render(bytes, { reporter, expand: true })).text
          : text
        for (const { name } of result.failures) expect(whole).toContain(name.split('\u2028')[0])
        for (const { message } of result.problems) expect(text).toContain(message)
        expect((await render(saved.text, { reporter })).text, 'a replay').toBe(text)
      }
      expect([...totals]).toEqual([
        expect.stringMatching(`^${end.counts.pass} passed, ${end.counts.fail} failed`),
      ])
    })
  },
)
