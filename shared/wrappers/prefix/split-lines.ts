import { WRAPPERS } from '../tools/index.js'
import { firstMatch } from './prefixes.js'

const SPLITTERS = WRAPPERS.filter(({ continues }) => continues)
const MAX_LENGTH = 1_000_000

/**
 * Joins a line that a CI log has stored in pieces. Only lines with the stamp of such a log wait for the next.
 *
 *     2025-03-04T10:00:01.1Z 01O not
 *     2025-03-04T10:00:01.2Z 01O+ ok 1 adds
 */
export class SplitLines {
  readonly #next: (line: string) => void
  #held: string | undefined

  constructor(next: (line: string) => void) {
    this.#next = next
  }

  push(line: string): void {
    // Every such stamp opens with a digit, and most lines do not.
    const opensWithDigit = line.charCodeAt(0) <= 57 && line.charCodeAt(0) >= 48
    const stamp = opensWithDigit ? firstMatch('stamp', line, SPLITTERS) : undefined
    if (this.#held && this.#held.length < MAX_LENGTH && stamp?.wrapper.continues?.test(line)) {
      this.#held += line.slice(stamp.length)
      return
    }
    this.release()
    if (stamp) this.#held = line
    else this.#next(line)
  }

  release(): void {
    const line = this.#held
    this.#held = undefined
    if (line !== undefined) this.#next(line)
  }
}
