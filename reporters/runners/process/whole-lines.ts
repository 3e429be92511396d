/** Takes text in pieces and gives it back in whole lines. */
export class WholeLines {
  /** The start of a line that has not ended. */
  #pending = ''

  add(text: string): string {
    const end = text.lastIndexOf('\n') + 1
    const lines = end > 0 ? this.#pending + text.slice(0, end) : ''
    this.#pending = end > 0 ? text.slice(end) : this.#pending + text
    return lines
  }

  takeRest(): string {
    const rest = this.#pending
    this.#pending = ''
    return rest
  }
}
