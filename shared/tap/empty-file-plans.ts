import { subtestName } from './lex.js'
import { mayBeTestFile } from './producer-recognizer.js'
import type { Line, Stage, Token } from './stage-types.js'

const MAX_HELD = 2000

/**
 * Drops the plan of a test file that has no tests, which a runner has passed on in the middle of its own TAP:
 *
 *   ok 1 - heats
 *   1..0
 *   # Subtest: test/helper.js
 *   ok 2 - test/helper.js
 *   1..2
 *
 * That hides nothing, since the runner's own plan must still be met.
 */
export class EmptyFilePlans {
  readonly #next: Stage<Token>
  #hadVersion = false
  /** A `1..0`, and the comments since. */
  readonly #held: Line[] = []

  constructor(next: Stage<Token>) {
    this.#next = next
  }

  get holdsPlan(): boolean {
    return this.#held.length > 0
  }

  push(line: Token): void {
    if (this.holdsPlan) {
      if (line.kind === 'comment' && this.#held.length < MAX_HELD) return void this.#held.push(line)
      if (opensTestFile(line)) this.#held.shift()
      this.end()
    }
    this.#hadVersion ||= line.kind === 'version'
    if (this.#hadVersion && line.kind === 'plan' && line.plain.trimEnd() === '1..0') this.#held.push(line)
    else this.#next.push(line)
  }

  end(): void {
    for (const line of this.#held.splice(0)) this.#next.push(line)
  }
}

const opensTestFile = (line: Token) =>
  line.kind === 'subtest' && line.indent === 0 && mayBeTestFile(subtestName(line))
