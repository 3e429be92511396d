import type { Fault } from '../events.js'
import type { ParsedPoint } from './parser-adapter.js'
import type { AttachedPoint } from './stage-types.js'
import { Tally } from './tally.js'

/** The document itself, or a subtest. */
export interface Level {
  readonly name: string
  /** Its name came from a `# Subtest` comment or a `{` point one level up, so it outranks the closing point's. */
  readonly surelyNamed: boolean
  /** It is inside braces whose point is a todo. */
  readonly excused: boolean
  /** The point before its braces. */
  readonly opener: AttachedPoint | undefined
  readonly tally: Tally
  strict: boolean
  /** A test in it failed, and nothing has excused that. */
  failed: boolean
}

export function createLevel(known: Partial<Level> = {}): Level {
  const { name = '', surelyNamed = false, excused = false, opener, strict = false } = known
  return { name, surelyNamed, excused, opener, strict, tally: new Tally(), failed: false }
}

/** What is wrong with a subtest, now that its closing point has come. */
export function faultsOf(
  { tally, failed }: Level,
  { ok, directive }: ParsedPoint,
  planOptional: boolean,
): Fault[] {
  const fault = tally.fault('subtest', planOptional || tally.count === 0)
  const faults = fault ? [fault] : []
  if (failed && ok && directive !== 'todo') {
    faults.push({ code: 'ok-parent', message: 'a test failed inside a subtest that says it is ok' })
  }
  return faults
}

/** A subtest with no points in it is one test, and is skipped if its plan says so. */
export function withSkipOfPlan(point: ParsedPoint, { tally }: Level): ParsedPoint {
  const skipped = /^skip\S*\s*(.*)/i.exec(tally.plan?.comment ?? '')
  return skipped && point.ok && !point.directive
    ? { ...point, directive: 'skip', reason: skipped[1] || undefined }
    : point
}
