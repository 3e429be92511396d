// What the reader's stages hand on, in the order that they run:
//
//   text ─ translate ─ lex ─► Line ─ lookalikes ─ blocks ─ nesting ─► Token
//        ─ attach ─► Entry ─ structure ─► Move ─ emit ─► events
import type { Fault, OutputEvent, PlanEvent, Status } from '../events.js'

/** The kinds of line that shape a document. */
type StructureKind = 'point' | 'plan' | 'version' | 'bail-out' | 'pragma' | 'subtest'

export type LineKind =
  | StructureKind
  | 'comment'
  | 'yaml'
  | '{'
  | '}'
  | 'blank'
  | 'text'
  /** Indented text under a failed point. */
  | 'detail'
  /** The version line of a subtest, which only says who wrote it. */
  | 'inner-version'

export interface Line {
  readonly kind: LineKind
  /** In columns. */
  readonly indent: number
  /** The indentation is a whole number of levels, so a line of TAP counts here. */
  readonly aligned: boolean
  /** The level of subtest that the indentation stands for. */
  readonly depth: number
  /** With no indentation, colour or trailing space. */
  readonly body: string
  /** With no colour. */
  readonly plain: string
  /** As it came. */
  readonly raw: string
}

/** A YAML block, from its `---` up to its `...`. */
export interface Block {
  readonly kind: 'block'
  readonly point: Line
  readonly lines: readonly Line[]
  /** It was larger than the limit, and its end is missing. */
  readonly cut: boolean
}

export type Token = Line | Block

export interface Heading {
  readonly name: string
  readonly duration?: number | undefined
}

export interface PointEntry {
  readonly kind: 'point'
  readonly line: Line
  /** The comments above it that explain it. */
  readonly lead: readonly string[]
  /** Its subtest follows it, in braces. `again` if it has been handed on as a test before they came. */
  readonly braces?: { readonly again: boolean; readonly blocks: readonly Block[] }
}

/** What `attach` has settled, and `structure` only passes on. Details are those of the last result. */
type Remark =
  | Block
  | { readonly kind: 'detail'; readonly text: string }
  /** A line of an explanation that names its test. `opens` is on the first. */
  | { readonly kind: 'aside'; readonly text: string; readonly opens?: { name: string | undefined } }
  /** Outermost first. */
  | { readonly kind: 'headings'; readonly headings: readonly Heading[] }
  | { readonly kind: 'end-of-heading' }
  /** `mayName`: it stands right above a line of TAP, so it may be the name of a subtest that opens there. */
  | { readonly kind: 'comment'; readonly text: string; readonly depth: number; readonly mayName?: boolean }
  | { readonly kind: 'output'; readonly as: OutputEvent['kind']; readonly text: string }
  /** The time that the producer states for the whole document. */
  | { readonly kind: 'duration'; readonly duration: number }

export type Entry =
  | PointEntry
  /** Any other line of structure, or a `}`. */
  | { readonly kind: 'line'; readonly line: Line }
  | { readonly kind: 'log'; readonly line: Line }
  /** A comment that reports an error, if the tests have ended. */
  | { readonly kind: 'error'; readonly text: string }
  /** How many tests the producer says have failed. */
  | { readonly kind: 'failed'; readonly count: number }
  | Remark

export interface Result {
  readonly name: string
  readonly status: Status
  /** The point said `not ok`, so it may have details. */
  readonly notOk: boolean
  readonly reason: string | undefined
  readonly duration: number | undefined
  readonly lead: readonly string[]
  /** It closes a subtest. `echoes` if something in that failed, which it may only be repeating. */
  readonly closes?: { readonly echoes: boolean }
}

export type Move =
  /** `promised`: only a `# Subtest` comment has come, which may turn out to introduce a single test. */
  | { readonly kind: 'enter'; readonly name: string | undefined; readonly promised: boolean }
  /** The promised subtest has begun. */
  | { readonly kind: 'confirm' }
  /** A subtest ends with no result of its own. */
  | { readonly kind: 'leave'; readonly unfinished: boolean }
  | { readonly kind: 'result'; readonly result: Result }
  /** The last result was no test, but opens the subtest that is entered next. */
  | { readonly kind: 'withdraw' }
  | { readonly kind: 'plan'; readonly plan: Omit<PlanEvent, 'path'> }
  | { readonly kind: 'fault'; readonly fault: Fault }
  /** `crashed`: what is still open did not finish. */
  | { readonly kind: 'end-of-document'; readonly crashed: boolean }
  | Remark

/** All that `attach` may know of `structure`. */
export interface Outline {
  /** The plan is met or came last, or the document has stopped. */
  readonly complete: boolean
  /** No subtest has been seen, so headings are the only groups there are. */
  readonly flat: boolean
  /** The latest point was a test, and closed no subtest. */
  readonly afterTest: boolean
  /** The point whose braces this `}` closes. */
  openerOf(brace: Line): Line | undefined
}
