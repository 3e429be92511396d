import fc from 'fast-check'
import { expect, test } from 'vitest'
import { eventJson } from '../../../shared/run/kept/event-json.js'

test('a kept test reads back as the same event, whatever its names and fields', () => {
  const text = fc.string({
    unit: fc.oneof(fc.constantFrom('"', '\\', '\n', '\ud83d'), fc.string({ unit: 'binary', maxLength: 1 })),
  })
  const fields = { name: text, path: fc.array(text), status: fc.constantFrom('pass', 'skip'), reason: text }
  const results = fc.array(fc.record(fields, { requiredKeys: ['name', 'path', 'status'] }))
  const property = fc.property(results, (all) => {
    const events = all.map((result) => ({ type: 'test', ...result }))
    const lines = Buffer.from(events.map(eventJson()).join('\n')).toString().split('\n')
    expect(lines.filter(Boolean).map((line) => JSON.parse(line))).toEqual(events)
  })
  fc.assert(property, { seed: 1, numRuns: 200 })
})
