import type { Fault } from '../events.js'
import { plural } from '../text/words.js'
import { Grammar, type ParsedPoint, unescapeText } from './grammar.js'
import { type Groups, UNFINISHED } from './groups.js'
import type { Headings } from './headings.js'
import type { HeldPoint } from './held-point.js'
import { idOf, type Line, subtestName } from './line.js'
import { isNodeTestFile, NameTimes } from './point-name.js'
import type { Results } from './results.js'
import { CRASH_HINT, Tally } from './tally.js'

/** The document itself, or a subtest. */
class Level {
  readonly tally = new Tally()
  /** A test in it failed, and nothing has excused that. */
  failed = false
  /** Its name came from its parent's level, which leaves no doubt that it is its own. */
  surelyNamed = false
  /** The point before its braces. One that is `repeated` was reported before the braces turned up. */
  opener: { held: HeldPoint; repeated: boolean } | undefined

  constructor(
    readonly name: string,
    public strict: boolean,
    /** It is inside braces whose point is a todo. */
    readonly excused: boolean,
  ) {}
}

/** Follows the grammar through a document's levels, and checks each against its plan and its closing point. */
export class Subtests {
  readonly root = new Level('', false, false)
  readonly times = new NameTimes()
  /** A subtest may leave its plan out, as in KTAP. */
  plansOptional = false

  readonly #groups: Groups
  readonly #headings: Headings
  readonly #results: Results
  readonly #levels = [this.root]
  readonly #grammar = new Grammar({
    open: (name, opener) => this.#open(name, opener),
    close: () => this.#close(),
    point: (point) => this.#addPoint(point),
    plan: (start, end, comment) => this.#setPlan(start, end, comment),
    pragma: (key, on) => {
      if (key === 'strict') this.#level.strict = on
    },
  })
  /** The point that the grammar is reading. */
  #held: HeldPoint | undefined
  /** The point whose braces the next line opens. */
  #opener: Level['opener']
  /** A subtest that has ended, and waits for its closing point. */
  #ended: Level | undefined
  /** The name in a `# Subtest` comment that nothing has followed yet. */
  #promised: string | undefined
  #tests = 0

  constructor(groups: Groups, headings: Headings, results: Results) {
    this.#groups = groups
    this.#headings = headings
    this.#results = results
  }

  get depth(): number {
    return this.#levels.length - 1
  }

  get #level(): Level {
    return this.#levels[this.depth] as Level
  }

  /** No subtest is open, or about to be. */
  get atTop(): boolean {
    return this.depth === 0 && !this.#opener
  }

  nextId(depth: number): number {
    return this.#levels[depth]?.tally.nextId ?? 1
  }

  isStrictAt(depth: number): boolean {
    return (this.#levels[depth] ?? this.#level).strict
  }

  /** A plan, a pragma or a version line, at this level or below. */
  line({ kind, depth, body }: Line): void {
    if (kind === 'plan' && depth === this.depth && this.#level.tally.plan) this.#level.tally.addSecondPlan()
    else this.#grammar.line(depth, body)
  }

  /** A `# Subtest` comment, which may turn out to introduce a single test. */
  promise(line: Line): void {
    const before = this.depth
    this.#headings.leaveFlatness()
    if (line.depth === before) this.#breakPromise()
    this.#grammar.announce(line.depth, line.body)
    // An indented comment that nothing introduced is the name of the level that it opens.
    if (line.depth < before || (this.depth > before && !this.#level.surelyNamed)) return
    this.#promised = unescapeText(subtestName(line))
    this.#groups.open(this.#promised || undefined)
  }

  point(held: HeldPoint, opensBraces: boolean): void {
    const opener = opensBraces ? { held, repeated: held.released } : undefined
    this.#held = held
    this.#grammar.point(held.line.depth, held.line.body, opensBraces)
    if (opener) this.#opener = opener
  }

  /** Gives the point whose braces the `}` closes, if there is one. */
  closeBrace({ indent, depth }: Line): HeldPoint | undefined {
    const held = indent % 4 === 0 ? this.#levels[depth + 1]?.opener?.held : undefined
    if (held) this.#grammar.line(depth, '}')
    return held
  }

  /** What is wrong with the document, now that it has ended. */
  fault(inBraces: boolean): Fault | undefined {
    if (this.depth === 0 && this.#promised === undefined && !inBraces)
      return this.root.tally.fault('run', false)
    const { count, plan } = this.#levels.findLast(({ tally }) => tally.plan && !tally.complete)?.tally ?? {}
    const reached = plan ? `${count} of ${plural(plan.size, 'test')}` : plural(this.#tests, 'test')
    return {
      code: 'unclosed',
      message: `the run stopped after ${reached}, with a subtest still open`,
      hint: CRASH_HINT,
    }
  }

  /** Closes the subtests that the run stopped in. */
  abandon(): void {
    const open = this.#levels.splice(1).length + (this.#promised === undefined ? 0 : 1)
    for (let count = 0; count < open; count++) this.#groups.close(UNFINISHED)
    this.#promised = undefined
  }

  #breakPromise(): string | undefined {
    const name = this.#promised
    this.#promised = undefined
    if (name !== undefined) this.#groups.close()
    return name
  }

  #open(name: string, opener: ParsedPoint | undefined): void {
    this.#headings.leaveFlatness()
    const level = new Level(name, this.#level.strict, this.#level.excused || opener?.directive === 'todo')
    level.surelyNamed = !!opener || this.#promised !== undefined
    level.opener = opener && this.#opener
    this.#opener = undefined
    // Comments above `# Subtest` waited in case they explained a test of that name. They stand outside the group.
    if (opener || this.#headings.waiting) this.#breakPromise()
    if (this.#promised === undefined) {
      this.#headings.flush()
      this.#groups.open(name || undefined)
    }
    this.#promised = undefined
    this.#levels.push(level)
  }

  #close(): void {
    if (this.#ended) {
      this.#groups.problem({ code: 'unclosed', message: 'a subtest has no closing test point' })
      this.#groups.close(UNFINISHED)
      this.#level.failed ||= this.#ended.failed
    }
    this.#breakPromise()
    // KTAP explains a failed suite in a comment at the end of it.
    if (!this.#headings.detailsFirst) this.#headings.flush()
    this.#ended = this.#levels.pop()
  }

  #setPlan(start: number, end: number, comment: string): void {
    const { tally } = this.#level
    this.#breakPromise()
    this.#headings.flush()
    tally.setPlan(start, end, comment)
    const trailing = tally.count > 0
    if (trailing) this.#headings.close()
    const reason = end === 0 && comment.replace(/^skip\S*\s*/i, '')
    this.#groups.plan({
      type: 'plan',
      count: end - start + 1,
      ...(trailing && { trailing }),
      ...(reason && { reason }),
    })
  }

  #addPoint(point: ParsedPoint): void {
    const level = this.#level
    const ended = this.#ended
    this.#ended = undefined
    const opener = point.opener ? ended?.opener : undefined
    const held = opener?.held ?? (this.#held as HeldPoint)
    const promised = this.#breakPromise()

    const ownNumber = promised === point.name && held.duration !== undefined && isNodeTestFile(promised)
    const id = opener?.repeated
      ? level.tally.count
      : level.tally.addPoint(ownNumber ? undefined : idOf(held.line))
    this.times.read(point, !!this.root.tally.plan)
    point.duration ??= held.duration
    if (level.excused && !point.ok) point.directive ??= 'todo'

    if (ended) this.#check(ended, point)
    if (ended && ended.tally.count > 0) {
      const name = ended.surelyNamed ? ended.name || point.name : point.name || ended.name
      if (this.#results.endGroup(point, held, name, ended.failed) === 'fail') level.failed = true
      return
    }
    if (ended) this.#endEmpty(ended, point)
    point.name ||= ended?.name || promised || `test ${id}`
    this.#tests++
    if (this.#results.addTest(point, held) === 'fail') level.failed = true
  }

  #check({ tally, failed }: Level, { ok, directive }: ParsedPoint): void {
    const fault = tally.fault('subtest', this.plansOptional || tally.count === 0)
    if (fault) this.#groups.problem(fault)
    if (failed && ok && directive !== 'todo') {
      this.#groups.problem({
        code: 'ok-parent',
        message: 'a test failed inside a subtest that says it is ok',
      })
    }
  }

  /** A subtest with no points in it is one test, and is skipped if its plan says so. */
  #endEmpty({ tally }: Level, point: ParsedPoint): void {
    this.#groups.close()
    const skipped = /^skip\S*\s*(.*)/i.exec(tally.plan?.comment ?? '')
    if (!skipped || !point.ok || point.directive) return
    point.directive = 'skip'
    point.reason = skipped[1] || undefined
  }
}
