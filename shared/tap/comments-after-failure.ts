import { nameOf } from './lex.js'
import type { Line } from './stage-types.js'

const MAX_ABOVE = 10
const MAX_HELD = 2000

/**
 * For a producer that announces each test in a comment. Under a failure that was announced so, the comments
 * wait for the next point, since only its name shows where the failure's details end:
 *
 *   # running kiln.heats
 *   not ok 1 kiln.heats
 *   # too cold
 *   # running kiln.cools
 *   ok 2 kiln.cools
 */
export class AnnouncedTests {
  /** The comments that may announce the next point. */
  #above: Line[] = []
  /** The comments that stood above the latest point. */
  #abovePoint: readonly Line[] = []
  #held: Line[] = []

  get isHolding(): boolean {
    return this.#held.length > 0
  }

  /** Call with each comment that may be an announcement. */
  addComment(comment: Line): void {
    if (this.#above.push(comment) > MAX_ABOVE) this.#above.shift()
  }

  addPoint(): void {
    if (this.#abovePoint.length + this.#above.length === 0) return
    this.#abovePoint = this.#above
    this.#above = []
  }

  wasAnnounced(latestPoint: Line): boolean {
    return this.#abovePoint.some((comment) => announces(comment, latestPoint))
  }

  /** Holds a comment, a log or a blank line. False for any other line, or if too many are held: then call `release`. */
  hold(line: Line): boolean {
    const waits = line.kind === 'comment' || line.kind === 'text' || line.kind === 'blank'
    return waits && this.#held.length < MAX_HELD && this.#held.push(line) > 0
  }

  /** Gives the held lines: those before the announcement of `nextPoint`, and those from it on. */
  release(nextPoint: Line | undefined): [before: Line[], after: Line[]] {
    const held = this.#held
    this.#held = []
    const at = nextPoint ? held.findLastIndex((line) => announces(line, nextPoint)) : -1
    return at < 0 ? [held, []] : [held.slice(0, at), held.slice(at)]
  }
}

/** The comment is not indented, and ends in the point's name, as `# running a.b` and `# Test 'a.b'...` do. */
function announces({ kind, body }: Line, point: Line): boolean {
  const name = nameOf(point)
  const at = name && kind === 'comment' && /^# ?\S/.test(body) ? body.lastIndexOf(name) : -1
  return at > 0 && /[#\s'"`:([]/.test(body.charAt(at - 1)) && /^\W*$/.test(body.slice(at + name.length))
}
