import type { OutputEvent } from '../events.js'

/** The logs around a failure or a problem, for the reporters that print no others. */
export interface NearbyOutput {
  outputBefore: string[]
  outputAfter: string[]
}

const MAX_LINES = 40
const MAX_LINE_LENGTH = 2000
/** A log is near a failure if no more than this many tests passed between them. */
const NEAR = 2

/** The last few lines of output, each of which goes to one failure or problem at most. */
export class RecentOutput {
  #lines: { text: string; test: number }[] = []
  #dropped = 0
  #tests = 0
  /** The failure or problem that no test has followed yet. */
  #latest: NearbyOutput | undefined

  add({ kind, text }: OutputEvent): void {
    // A banner is near no test, but it is worth seeing when nothing else came.
    const test = kind === 'banner' ? -NEAR - 1 : this.#tests
    for (const line of text.split('\n')) {
      const kept = line.length > MAX_LINE_LENGTH ? `${line.slice(0, MAX_LINE_LENGTH)} [line cut]` : line
      if (this.#lines.push({ text: kept, test }) > MAX_LINES) {
        if (this.#lines.shift()?.test === this.#tests) this.#dropped++
      }
    }
  }

  passTest(): void {
    this.settle()
    this.#tests++
    this.#dropped = 0
  }

  /** Gives what came since the latest failure to it, now that no other failure will claim it. */
  settle(): void {
    if (this.#latest) this.#latest.outputAfter = this.#take(0)
    this.#latest = undefined
  }

  attachTo<T extends object>(finding: T, kind: 'failure' | 'crash'): T & NearbyOutput {
    const outputBefore = this.#take(kind === 'crash' && this.#tests === 0 ? -Infinity : this.#tests - NEAR)
    const attached = Object.assign(finding, { outputBefore, outputAfter: [] })
    this.#latest = attached
    return attached
  }

  #take(sinceTest: number): string[] {
    if (this.#lines.length === 0) return []
    const lines = this.#lines.filter(({ test }) => test >= sinceTest).map(({ text }) => text)
    if (this.#dropped) lines.unshift(`[${this.#dropped} earlier lines]`)
    this.#lines = []
    this.#dropped = 0
    return structuredClone(lines)
  }
}
