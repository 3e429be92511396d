/** Thrown to give up on a text. It is no Error, since a stack trace would cost more than the parse. */
export const UNREADABLE = Symbol('unreadable')

/** A position in a text. Patterns must be sticky. */
export class Scanner {
  at = 0

  constructor(readonly text: string) {}

  get next(): string | undefined {
    return this.text[this.at]
  }

  skipSpace(): void {
    while (this.text.charCodeAt(this.at) <= 32) this.at++
  }

  take(literal: string): boolean {
    const found = this.text.startsWith(literal, this.at)
    if (found) this.at += literal.length
    return found
  }

  match(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.at
    const found = pattern.exec(this.text)
    if (found) this.at = pattern.lastIndex
    return found ?? undefined
  }

  /** Like `match`, for when only the text is wanted, which is quicker to get. */
  cut(pattern: RegExp): string | undefined {
    const from = this.at
    if (!this.sees(pattern)) return undefined
    this.at = pattern.lastIndex
    return this.text.slice(from, this.at)
  }

  sees(pattern: RegExp): boolean {
    pattern.lastIndex = this.at
    return pattern.test(this.text)
  }
}
