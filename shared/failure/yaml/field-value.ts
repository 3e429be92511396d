import { isUtf8 } from 'node:buffer'
import { isString, string, type Value } from '../../diff/value.js'
import { stripSequences } from '../../terminal/clean.js'
import { readPrinted } from '../printed/read.js'
import { readPlainScalar, readYamlField } from './parse-value.js'
import { type Field, literalText, rawText } from './split-fields.js'

/** Opens with no character that means something to YAML. */
const PLAIN = /^(?:[^\s'"[{|>!&*]|$)/
const SIMPLY_QUOTED = /^'[^']*'$|^"[^"\\]*"$/

/** A field's value, by the cheapest way that can read it. What nothing can read is kept as text. */
export function fieldValue(field: Field): Value {
  const literal = literalText(field)
  if (literal !== undefined) return string(literal)
  const raw = rawText(field)
  if (field.body.length === 0) {
    if (PLAIN.test(raw)) return readPlainScalar(raw)
    if (SIMPLY_QUOTED.test(raw)) return string(raw.slice(1, -1))
  }
  const printed = /^[[{]/.test(field.inline) ? readPrinted(raw) : undefined
  return printed ?? readYamlField(field) ?? readPrinted(raw) ?? string(raw)
}

/** A field that holds prose, such as a message. */
export function fieldText(field: Field): string {
  if (field.body.length === 0 && PLAIN.test(field.inline)) return stripSequences(field.inline.trim())
  const value = fieldValue(field)
  return stripSequences(isString(value) ? value.text : rawText(field)).trimEnd()
}

/** A log that was written as `!!binary`, as Java's YAML does with any text that has colour. Undefined for real bytes. */
export function binaryText({ inline, body }: Field): Value | undefined {
  if (!/^!!binary +[|>]/.test(inline)) return undefined
  const bytes = Buffer.from(body.join(''), 'base64')
  const text = isUtf8(bytes) && stripSequences(bytes.toString())
  return text && !/[^\P{Cc}\t\n\r]/u.test(text) ? string(text) : undefined
}

/** The text of a field whose value was printed by an inspector, and so is no YAML. */
export const printedText = (field: Field): string => literalText(field) ?? rawText(field)
