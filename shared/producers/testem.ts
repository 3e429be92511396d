import { areEqual } from '../diff/equality.js'
import { string } from '../diff/value.js'
import type { Dialect } from '../failure/diagnostics/diagnostics.js'
import { readPrinted } from '../failure/printed/read.js'
import type { Producer } from './producer.js'

/** testem marks every field as folded, but only indents its text, which for an object is JSON. */
export const testemFailures: Dialect = {
  recognizes: ({ fields }) =>
    fields.some(({ key }) => ['stack', 'negative', 'browser log', 'Log'].includes(key)) &&
    fields[0]?.inline === '>' &&
    fields.every(({ key, inline }) => inline === (/^(?:browser )?log$/i.test(key) ? '|' : '>')),

  read(diagnostics) {
    diagnostics.fields = diagnostics.fields.map((field) => ({ ...field, inline: '|-' }))
    const negative = diagnostics.takeText('negative') === 'true'
    for (const key of ['message', 'stack']) diagnostics.drop(key, /^(?:null|undefined)$/)
    diagnostics.drop('browser log', /^$/)
    const texts = [diagnostics.takeText('expected'), diagnostics.takeText('actual')]
    // Strings have no quotes, so `1` may be either. The sides are read as values only if both can be.
    const [wanted, got] = texts.map((text) => (text === undefined ? undefined : readPrinted(text)))
    const parsed = wanted && got && (texts[0] === texts[1] || !areEqual(wanted, got))
    const [expected, actual] = parsed
      ? [wanted, got]
      : texts.map((text) => (text === undefined ? text : string(text)))
    return { expected, actual, comparison: negative ? 'not-equal' : undefined }
  },
}

// A launcher may have any name, or none, and a test that did not run may have no number for its time.
const EXCUSED =
  /^(?:skip|todo) \d+ (?:[A-Z][\w ]{0,40}? \d+\.[\d.]+ - |(?:\S.{0,200}? - )?\[(?:[\d.]+|undefined|null|NaN) ms\] - )/
const TIME = /(?<=^| - )\[(?:(\d{1,9}(?:\.\d+)?)|undefined|null|NaN) ms\] - /

/** testem and ember test write `skip` or `todo` in place of `ok`, before the browser and its version or a time. */
export const testem: Producer = {
  signs: { point: /^(?:not )?ok \d+ (?:[^-].{0,200}? - )?\[(?:[\d.]+|undefined|null|NaN) ms\] - / },
  habits: {
    todoHasPassed: () => false,
    readName(name) {
      const time = TIME.exec(name)
      if (!time) return undefined
      return { name: name.replace(TIME, ''), ...(time[1] && { duration: Number(time[1]) }) }
    },
  },
  translation: {
    sign: EXCUSED,
    start: () => (line) => [
      EXCUSED.test(line)
        ? line.replace(/^(\w+)(.*)/, (_, word, rest) => `ok${rest.replaceAll('#', '\\#')} # ${word}`)
        : line,
    ],
  },
}
