import { Writable } from 'node:stream'
import { widthOf } from '../../../shared/terminal/width.js'

/** The other screen, with no cursor and no wrapping. */
const ENTER = '\x1b[?1049h\x1b[?25l\x1b[?7l'
const LEAVE = '\x1b[0m\x1b[?7h\x1b[?25h\x1b[?1049l'

/**
 * Takes whole frames from ink, and paints them on the terminal's other screen. Left to itself, ink clears
 * the terminal and its scrollback for every frame of full height. Every row is painted each time, since a
 * producer's standard error may have been written over it.
 */
export class AlternateScreen extends Writable {
  readonly #terminal: NodeJS.WriteStream
  #shown = true

  constructor(terminal: NodeJS.WriteStream) {
    super({ decodeStrings: false })
    this.#terminal = terminal
    terminal.write(ENTER)
  }

  get columns(): number {
    return this.#terminal.columns || 80
  }

  get rows(): number {
    return this.#terminal.rows || 24
  }

  override _write(frame: string, _encoding: string, done: () => void): void {
    if (this.#shown && frame.trim()) this.#paint(frame.split('\n'))
    done()
  }

  /** Gives the terminal back as it was. */
  leave(): void {
    if (this.#shown) this.#terminal.write(LEAVE)
    this.#shown = false
  }

  #paint(lines: string[]): void {
    const rows = Array.from({ length: this.rows }, (_, row) => {
      const line = lines[row] ?? ''
      // Erase the rest of the row, unless it is full: the cursor is then on its last character, which would go too.
      return `\x1b[${row + 1}H${line}${widthOf(line) < this.columns ? '\x1b[K' : ''}`
    })
    this.#terminal.write(`\x1b[?2026h\x1b[0m${rows.join('')}\x1b[H\x1b[?2026l`)
  }
}
