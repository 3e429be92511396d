import { LIMITS } from '../limits.js'

/** The end of an oversized line is kept too, since a directive stands there. */
const TAIL_LENGTH = 200
const HEAD_LENGTH = 2000

/** Text to lines, ended by LF, CRLF or a bare CR. Chunks must be shorter than `limit`. */
export class LineSplitter {
  limit: number = LIMITS.line
  /** The current line followed a bare CR, so a terminal would have drawn it over the line before. */
  onSameRow = false
  readonly #onLine: (line: string, cut: boolean) => void
  #pending = ''
  #length = 0
  #tail = ''
  #afterReturn = false

  constructor(onLine: (line: string, cut: boolean) => void) {
    this.#onLine = onLine
  }

  /** What has come since the last line end. */
  get unfinished(): string {
    return this.#pending
  }

  write(chunk: string): void {
    let text = chunk.includes('\0') ? chunk.replaceAll('\0', '') : chunk
    if (!text) return
    if (this.#afterReturn && text[0] === '\n') [text, this.onSameRow] = [text.slice(1), false]
    this.#afterReturn = text.endsWith('\r')
    const withReturns = text.includes('\r') ? text.replaceAll('\r\n', '\n') : undefined
    if (withReturns) text = withReturns.replaceAll('\r', '\n')

    let start = 0
    for (let end = text.indexOf('\n'); end >= 0; start = end + 1, end = text.indexOf('\n', start)) {
      if (this.#length === 0) this.#onLine(text.slice(start, end), false)
      else {
        this.#hold(text.slice(start, end))
        this.end()
      }
      this.onSameRow = withReturns?.[end] === '\r'
    }
    this.#hold(text.slice(start))
  }

  end(): void {
    if (this.#length === 0) return
    const cut = this.#length > this.limit
    const left = this.#length - HEAD_LENGTH - TAIL_LENGTH
    const line = cut ? `${this.#pending} [${left} characters cut] ${this.#tail}` : this.#pending
    this.#pending = this.#tail = ''
    this.#length = 0
    this.#onLine(line, cut)
  }

  #hold(text: string): void {
    const wasCut = this.#length > this.limit
    this.#length += text.length
    if (wasCut) {
      this.#tail = (this.#tail + text).slice(-TAIL_LENGTH)
      return
    }
    this.#pending += text
    if (this.#length > this.limit) {
      this.#tail = this.#pending.slice(-TAIL_LENGTH)
      this.#pending = this.#pending.slice(0, HEAD_LENGTH)
    }
  }
}
