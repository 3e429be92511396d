/** How one program writes TAP. Its file may also have a `Dialect`, for how its failures read. */
export interface Producer {
  /** What proves it, by kind of line. A comment is matched without its `# `, and a subtest by its name. */
  signs?: Partial<Record<SignKind, RegExp>>
  /** What else must hold, where a sign alone is too weak. */
  onlyIf?(preamble: Readonly<Preamble>): boolean
  /** In force from the sign to the document's end. One that can turn red to green needs a strong sign. */
  habits?: Partial<Habits>
  /** What its comments mean, from the sign on. */
  comments?: CommentRule[]
  /** Comments that nothing else writes, so that they need no sign. */
  stockComments?: CommentRule[]
  translation?: Translation
}

/**
 * `point` is tried only on a document's first points, and `failure` on every `not ok`. `firstFailure` is a last resort:
 * the first `not ok`, if it is not indented and no other sign has come.
 */
export type SignKind = 'version' | 'comment' | 'subtest' | 'point' | 'failure' | 'firstFailure'

/** The document before the line that may be a sign. */
export interface Preamble {
  versioned: boolean
  planned: boolean
  points: number
  /** The line of TAP just before, if that was a comment. */
  comment: string | undefined
}

export interface Habits {
  /** On which side of a failed point comments explain it. If `unsure`, only one that nothing else could own does. */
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
  /** A failed point of this name takes the number of the test that comes next. */
  unnumbered?: RegExp
  rewritePoint?(point: string): string
  /** Takes times and marks out of a name. */
  readName?(name: string): { name: string; duration?: number } | undefined
}

export const USUAL_HABITS: Habits = { details: 'after', headings: 'last', subtestPlans: true }

type CommentRole =
  | 'plain'
  /** The producer's own totals. We count for ourselves, so they are dropped. */
  | 'trailer'
  /** It names no group, and explains no failure. */
  | 'remark'
  | 'heading'
  | 'end-of-heading'
  /** It opens the details of the point before it. */
  | 'detail'
  /** It opens the details of the point after it, unless a failed point before it wants it. */
  | 'reason'
  /** It opens the details of the test that it names, wherever that is. */
  | 'explanation'
  /** It opens a quoted value, in which trailing space counts. */
  | 'quote'
  /** A detail whose later lines have no `#`, up to the next comment. */
  | 'runs-on'
  /** After the plan, it fails the run. */
  | 'error'

/**
 * The pattern's groups are a name and a time, with `s` or `ms` as the next. A trailer has no name, and may
 * have a group called `failed` instead of a time. No flags.
 */
export type CommentRule = [pattern: RegExp, role: CommentRole]

export interface Meaning {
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
