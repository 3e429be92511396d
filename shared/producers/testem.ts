import { areEqual } from '../diff/equality.js'
import { string } from '../diff/value.js'
import type { Dialect } from '../failure/diagnostics.js'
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
    // Strings have no quotes, so the two sides are values only if both can be.
    const [wanted, got] = texts.map((text) => (text === undefined ? undefined : readPrinted(text)))
    const parsed = wanted && got && (texts[0] === texts[1] || !areEqual(wanted, got))
    const [expected, actual] = parsed
      ? [wanted, got]
      : texts.map((text) => (text === undefined ? text : string(text)))
    return { expected, actual, comparison: negative ? 'not-equal' : undefined }
  },
}

const EXCUSED = /^(?:skip|todo) \d+ [A-Z][\w ]{0,40}?(?: \d+\.[\d.]+ - | - \[\d+ ms\] - )/

/** testem and ember test write `skip` or `todo` in place of `ok`, before the browser and its version or a time. */
export const testem: Producer = {
  signs: { point: /^(?:not )?ok \d+ [A-Z][\w .]{0,60} - \[\d+ ms\] - / },
  habits: {
    readName(name) {
      const time = / - \[(\d{1,9}) ms\](?= - )/.exec(name)
      return time ? { name: name.replace(time[0], ''), duration: Number(time[1]) } : undefined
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
