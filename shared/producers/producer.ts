import type { FailedIn, GroupKind } from '../events.js'

/** How one program writes TAP. Its file may also have a `Dialect`, for how its failures read. */
export interface Producer {
  /**
   * Lines that show it to be the producer, by kind. A comment is matched without its `# `, and a subtest by its
   * name.
   */
  signs?: Partial<Record<SignKind, RegExp>>
  /** What else must hold, where a sign alone is too weak. */
  onlyIf?(preamble: Readonly<DocumentSoFar>): boolean
  /**
   * How it departs from plain TAP, from the sign on. A habit that can turn red to green needs a sign that nothing
   * else prints.
   */
  habits?: Partial<Habits>
  /** What its comments mean, from the sign on. */
  comments?: CommentRule[]
  /** Comments that nothing else writes, so that they need no sign. */
  unmistakableComments?: CommentRule[]
  /**
   * What has failed, if a failed point stands for something other than a test's own code. It needs no sign, so it must
   * go by what nothing else writes. `yaml` has the lines of the point's block.
   */
  failedIn?(name: string, yaml: readonly string[]): FailedIn | undefined
  translation?: Translation
}

/**
 * `point` is tried only on a document's first points, and `failure` on every `not ok`. `firstFailure` is a last resort:
 * the first `not ok`, if it is not indented and no other sign has come.
 */
export type SignKind = 'version' | 'comment' | 'subtest' | 'point' | 'failure' | 'firstFailure'

/** What came before the line that may be a sign. */
export interface DocumentSoFar {
  versioned: boolean
  planned: boolean
  points: number
  /** The line of TAP just before, if that was a comment. */
  comment: string | undefined
}

export interface Habits {
  /** On which side of a failed point comments explain it. If `unsure`, only comments with a role that says so do. */
  details: 'after' | 'before' | 'unsure' | 'none'
  /**
   * Which comments above a point are headings: the `last` one, a few in a row as parents and child, only those
   * that a rule calls so, or the last one even though it is `repeated` above every point.
   */
  headings: 'last' | 'stacked' | 'known-only' | 'repeated'
  /** A subtest must have a plan. */
  subtestPlans: boolean
  /** The name of a subtest that stands for a whole file. With no tests in it, the comments above say why. */
  testFile?: RegExp
  /** The name of a top-level subtest that may stand for a file too. Only a number out of turn shows that it does. */
  possibleTestFile?: RegExp
  /** A failed point of this name takes the number of the test that comes next. */
  unnumbered?: RegExp
  /** A plan that comes last leaves out the failed points that stand for hooks and crashes. */
  plansOnlyTests?: boolean
  /** What a subtest stands for. One at the top level has depth 0. */
  kindOfGroup?(name: string, depth: number): GroupKind | undefined
  /** Whether `ok # TODO reason` is a test that ran and passed. Many producers print that for a test with no body too. */
  todoHasPassed(reason: string): boolean
  rewritePoint?(point: string): string
  /** Takes times and marks out of a name. */
  readName?(name: string): { name: string; duration?: number } | undefined
}

export const USUAL_HABITS: Habits = {
  details: 'after',
  headings: 'last',
  subtestPlans: true,
  todoHasPassed: (reason) => reason !== '',
}

type CommentRole =
  | 'plain'
  /** Totals and other stock lines, which are not shown. */
  | 'boilerplate'
  /** It is shown as output, and is neither a heading nor a test's details. */
  | 'remark'
  | 'heading'
  | 'end-of-heading'
  /** It opens the details of the point before it. */
  | 'detail-of-previous'
  /** It opens the details of the next point, unless it is taken as details of the failed point before it. */
  | 'detail-of-next'
  /** It opens the details of the test that it names, wherever that is. */
  | 'explanation'
  /** It opens a quoted value, in which trailing space counts. */
  | 'quoted-value'
  /** A detail whose later lines have no `#`, up to the next comment. */
  | 'detail-over-lines'
  /** An error outside any test. It fails the run, unless it turns out to be the details of a failure. */
  | 'error'
  /** The same after a plan that came last. Before that, it may be a test's log. */
  | 'error-after-plan'

/**
 * A pattern with no flags. Its groups, all optional, are a name, a time, and the time's unit, `s` or `ms`.
 * Boilerplate has no name, and may have a group called `failed` instead of a time.
 */
export type CommentRule = [pattern: RegExp, role: CommentRole]

export interface CommentMeaning {
  role: CommentRole
  name?: string | undefined
  duration?: number | undefined
  /** How many tests the producer says have failed. */
  failed?: number
}

/** Gives the lines of TAP that a line stands for. */
export type Translate = (line: string) => string[]

/** For a producer whose lines are not quite TAP. */
interface Translation {
  sign: RegExp
  /** What else must hold of the sign and the two lines before it. */
  onlyIf?(beforePrevious: string, previous: string, sign: string): boolean
  start(): Translate
}

/** A `readName` for a pattern whose group is a time in milliseconds. */
export function timeIn(pattern: RegExp): NonNullable<Habits['readName']> {
  return (name) => {
    const time = pattern.exec(name)
    return time ? { name: name.slice(0, time.index).trimEnd(), duration: Number(time[1]) } : undefined
  }
}
