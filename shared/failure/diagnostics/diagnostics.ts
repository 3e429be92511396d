import { dedent } from '../../text/indentation.js'
import type { Draft } from '../draft.js'
import { fieldText } from '../yaml/field-value.js'
import { type Field, splitFields } from '../yaml/split-fields.js'

/** How one producer writes its failures. `read` takes what it understands, and common-keys.ts reads the rest. */
export interface Dialect {
  recognizes(diagnostics: Diagnostics): boolean
  read(diagnostics: Diagnostics): Draft
  /** The message that it gives when it knows of no error. A report drops it once the error has turned up. */
  placeholder?: string
}

/** The `not ok` line that the diagnostics belong to. */
export interface Point {
  name: string
  /** The point closes a group with failures in it, so its diagnostics may say no more than `2 subtests failed`. */
  echoes?: boolean
}

/**
 * What a TAP producer said about one failure: the fields of its YAML block, and its comments or plain text. Reading a
 * part takes it out, so whatever is left at the end is known to no reader, and is printed as it is.
 */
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

  /** Takes out the first of these keys that is there. */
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

  /** Like `cut`, for a sticky pattern that is too slow to try everywhere. It is tried only where `opening` is first found. */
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
