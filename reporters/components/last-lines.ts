/** The last lines of a text that grows without limit. */
export class LastLines {
  readonly #limit: number
  #lines: string[] = []
  #partial = ''
  #dropped = 0

  constructor(limit: number) {
    this.#limit = limit
  }

  add(text: string): void {
    const lines = (this.#partial + text).split('\n')
    this.#partial = lines.pop() ?? ''
    for (const line of lines) this.#lines.push(line)
    if (this.#lines.length < 2 * this.#limit) return
    this.#dropped += this.#lines.length - this.#limit
    this.#lines = this.#lines.slice(-this.#limit)
  }

  /** At most `count` lines, of which the first says how many came before, if any did. */
  last(count: number, notice: (hidden: number) => string): string[] {
    const lines = this.#partial ? [...this.#lines, this.#partial] : this.#lines
    const total = this.#dropped + lines.length
    const room = Math.min(count, this.#limit)
    if (total <= room) return lines
    if (room <= 1) return lines.slice(lines.length - Math.max(0, room))
    return [notice(total - room + 1), ...lines.slice(1 - room)]
  }
}
