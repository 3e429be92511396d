import { dedent } from '../../text/indentation.js'
import type { Draft } from '../draft.js'
import { fieldText } from '../yaml/field-value.js'
import { type Field, splitFields } from '../yaml/split-fields.js'

/** One producer's habits. It takes what it understands; the rest is read by the common rules. */
export interface Dialect {
  recognizes(diagnostics: Diagnostics): boolean
  read(diagnostics: Diagnostics): Draft
  /** The message that it gives when it knows of no error. A report drops it once the error has turned up. */
  placeholder?: string
}

export interface Point {
  name: string
  /** The point closes a group with failures in it, so it may only be repeating them. */
  echoes?: boolean
}

/** What a producer said about one failure. Reading a field takes it out, so what is left is unknown. */
export class Diagnostics {
  fields: Field[]
  /** Comments, plain text and lines that belong to no field. */
  text: string
  /** The part of `text` that came from outside the block. */
  readonly comments: string

  constructor(
    readonly point: Point,
    readonly block: readonly string[],
    text: readonly string[] = [],
  ) {
    const { fields, loose } = splitFields(block)
    this.fields = fields
    this.comments = text.length > 0 ? dedent(text).join('\n') : ''
    this.text = loose.length > 0 ? [...dedent(text), ...dedent(loose)].join('\n') : this.comments
  }

  peek(key: string): Field | undefined {
    for (const field of this.fields) if (field.key === key) return field
    return undefined
  }

  has(...keys: string[]): boolean {
    for (const key of keys) if (this.peek(key)) return true
    return false
  }

  /** The first of the keys that is there. */
  take(...keys: string[]): Field | undefined {
    for (const key of keys) {
      const field = this.peek(key)
      if (field) return this.fields.splice(this.fields.indexOf(field), 1)[0]
    }
    return undefined
  }

  takeText(...keys: string[]): string | undefined {
    const field = this.take(...keys)
    return field && fieldText(field)
  }

  /** Drops a field that says nothing new: always, or only when its text is as given. */
  drop(key: string, when?: RegExp): void {
    const field = this.peek(key)
    if (field && (!when || when.test(fieldText(field)))) this.take(key)
  }

  /** Takes the first match out of the free text. */
  cut(pattern: RegExp): string[] | undefined {
    const found = pattern.exec(this.text)
    if (found) this.text = this.text.slice(0, found.index) + this.text.slice(found.index + found[0].length)
    return found ?? undefined
  }

  /** Tries a sticky pattern once, where `opening` is first found, since it may scan all the text each time. */
  cutAt(opening: RegExp, pattern: RegExp): string[] | undefined {
    const once = new RegExp(pattern)
    once.lastIndex = this.text.search(opening)
    return once.lastIndex < 0 ? undefined : this.cut(once)
  }

  /** The entries of a nested mapping. */
  within(field: Field): Diagnostics {
    return new Diagnostics({ name: '' }, field.body)
  }
}
