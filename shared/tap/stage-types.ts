// What the reader's stages hand on, in the order that they run:
//
//    lex ─► Line ─ translate-to-tap ─ ambiguous-lines ─ yaml-blocks ─ nesting ─ empty-file-plans ─► Token
//    ─ attach-details ─► Attached ─ document-structure ─► Step ─ event-writer ─► events
import type { Fault, GroupKind, OutputEvent, PlanEvent, Status } from '../events.js'

/** Where a stage hands its values on. */
export interface Stage<Value> {
  push(value: Value): void
}

/** The kinds of line that are TAP proper. Comments, YAML and logs only stand between them. */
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
  /** It is indented by whole levels. `ok 1` after three spaces is not, and is usually a log. */
  readonly aligned: boolean
  /** The level of subtest that the indentation stands for. */
  readonly depth: number
  /** With no indentation, colour or trailing space. */
  readonly body: string
  /** With no colour. */
  readonly plain: string
  /** As it came in. */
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

/** A comment that names the points below it, such as `# cart`. */
export interface Heading {
  readonly name: string
  readonly duration?: number | undefined
}

export interface AttachedPoint {
  readonly kind: 'point'
  readonly line: Line
  /** The comments above it that say why it failed. */
  readonly detailsAbove: readonly string[]
  /**
   * Its subtest follows it, as in `ok 1 - cart {`. `again`: the `{` came on a later line, when the point had
   * already been handed on as a test.
   */
  readonly braces?: { readonly again: boolean; readonly blocks: readonly Block[] }
}

/** What `DocumentStructure` passes on unchanged. A block or a `detail` belongs to the latest result. */
type PassedOn =
  | Block
  /** The start of a block, as the input pauses in it. The whole block follows later. */
  | { readonly kind: 'open-block'; readonly block: Block }
  | { readonly kind: 'detail'; readonly text: string }
  /** A line of details that say which test they are for, such as `# Failed test 'b'`. The first line `opens` them. */
  | { readonly kind: 'explanation'; readonly text: string; readonly opens?: { name: string | undefined } }
  /** Outermost first. */
  | { readonly kind: 'headings'; readonly headings: readonly Heading[] }
  | { readonly kind: 'end-of-heading' }
  /** `mayName`: it stands right above a line of TAP, so it may be the name of a subtest that opens there. */
  | { readonly kind: 'comment'; readonly text: string; readonly depth: number; readonly mayName?: boolean }
  | { readonly kind: 'output'; readonly as: OutputEvent['kind']; readonly text: string }
  /** The time that the producer states for the whole document. */
  | { readonly kind: 'duration'; readonly duration: number }

/** The lines of a document, once it is known which point each comment, block and brace belongs to. */
export type Attached =
  | AttachedPoint
  /** A plan, a version line, a pragma, a bail-out, a `# Subtest` comment or a `}`. */
  | { readonly kind: 'line'; readonly line: Line }
  | { readonly kind: 'log'; readonly line: Line }
  /** A comment that reports an error outside any test. Some count as one `onlyAfterPlan`. */
  | { readonly kind: 'error'; readonly text: string; readonly onlyAfterPlan: boolean }
  /** How many tests the producer says have failed. */
  | { readonly kind: 'failed'; readonly count: number }
  | PassedOn

export interface Result {
  readonly name: string
  /** The name is only made of the point's number. */
  readonly unnamed?: boolean
  readonly status: Status
  /** The point said `not ok`, so it may have details. */
  readonly notOk: boolean
  /** It is todo, but it ran and passed. */
  readonly passes: boolean
  readonly reason: string | undefined
  readonly duration: number | undefined
  readonly detailsAbove: readonly string[]
  /** It closes a subtest. `echoes`: a test in the subtest failed, so its details may only repeat that. */
  readonly closes?: { readonly echoes: boolean }
}

/** What happens in a document, in terms of groups and results. */
export type Step =
  /** `tentative`: only a `# Subtest` comment has come, which may turn out to introduce a single test. */
  | {
      readonly kind: 'enter'
      readonly name: string | undefined
      readonly tentative: boolean
      readonly standsFor: GroupKind | undefined
    }
  /** The tentative subtest has begun. */
  | { readonly kind: 'confirm' }
  /** A subtest ends, and no closing point gives it a result. */
  | { readonly kind: 'leave'; readonly unfinished: boolean }
  | { readonly kind: 'result'; readonly result: Result }
  /** Takes back the latest result: a `{` has shown that its point opens a subtest. */
  | { readonly kind: 'withdraw' }
  | { readonly kind: 'plan'; readonly plan: Omit<PlanEvent, 'path'> }
  | { readonly kind: 'fault'; readonly fault: Fault }
  /** `crashed`: what is still open did not finish. */
  | { readonly kind: 'end-of-document'; readonly crashed: boolean }
  | PassedOn

/** All that `AttachDetails` may know of the stage after it. */
export interface DocumentProgress {
  /** No more points are due: the plan is met or came last, or the document has bailed out. */
  readonly complete: boolean
  /** No subtest has been seen, so headings are the only groups there are. */
  readonly flat: boolean
  /** The latest point was a test, and closed no subtest. */
  readonly afterTest: boolean
  /** The point whose braces this `}` closes. */
  openerOf(brace: Line): Line | undefined
}
