import { areEqual } from '../../diff/equality.js'
import { string } from '../../diff/value.js'
import type { Dialect } from '../diagnostics.js'
import { readPrinted } from '../printed/read.js'

/** testem marks every field as folded, but only indents its text, which for an object is JSON. */
export const testem: Dialect = {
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
