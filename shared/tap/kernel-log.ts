import { indentOf } from '../text/indentation.js'

/** What dmesg puts before a line: a priority, then a time and perhaps a thread. */
const PREFIX = /^(?:<\d+>)?\[ *(?:\d+\.\d+|[\w ]*\d\d:\d\d:\d\d[\w .]*)\](?:\[ *[TC]\d+\])? ?/
const VERSION = /^( *)(K?)TAP version \d+ *$/
const KTAP_LINE = /^(?:(?:not )?ok\b|\d+\.\.\d|#|Bail out!)/

/** Rewrites the Linux kernel's KTAP as TAP 14: no timestamps, and four spaces to a level. */
export class KernelLog {
  /** The current document is KTAP. */
  active = false
  #prefixed = false
  /** The indentation of each open level. */
  #indents = [0]
  #justOpened = false

  /** Undefined for a line that TAP has no use for. */
  translate(line: string): string | undefined {
    const text = line[0] === '[' || line[0] === '<' ? this.#withoutPrefix(line) : line
    const version = text.includes('TAP version') ? VERSION.exec(text) : null
    if (version && !version[1]) {
      this.active = version[2] === 'K'
      this.#indents = [0]
      return this.active ? text.replace(/KTAP version \d+/, 'TAP version 14') : text
    }
    if (version?.[2]) this.active = true
    if (!this.active) return text
    if (!version) return this.#reindent(text)
    this.#enter(indentOf(text))
    this.#justOpened = true
    return undefined
  }

  /** Timestamps are taken off only once one has stood before a version line, or logs would lose theirs. */
  #withoutPrefix(line: string): string {
    const text = line.replace(PREFIX, '')
    this.#prefixed ||= text !== line && VERSION.test(text)
    return this.#prefixed ? text : line
  }

  #reindent(text: string): string {
    const indent = indentOf(text)
    const body = text.slice(indent)
    if (!KTAP_LINE.test(body)) return text
    const names = body.startsWith('# Subtest:')
    if (body[0] === '#' && !names) return text
    // A result or a plan deeper than any level, with no version line before it, still opens one.
    const depth = this.#enter(indent)
    // KTAP names a subtest inside it, and TAP just before it.
    const outside = names && this.#justOpened && depth > 0
    this.#justOpened = false
    return '    '.repeat(outside ? depth - 1 : depth) + withTapDirective(body)
  }

  #enter(indent: number): number {
    while ((this.#indents.at(-1) ?? 0) > indent) this.#indents.pop()
    if (this.#indents.at(-1) !== indent) this.#indents.push(indent)
    return this.#indents.length - 1
  }
}

function withTapDirective(body: string): string {
  if (/^ok [^#]* # (?:TIMEOUT|ERROR)\b/.test(body)) return `not ${body}`
  return body.replace(/^((?:not )?ok [^#]* # )XFAIL\b/, '$1TODO')
}
