import type { Fault } from '../events.js'
import { plural } from '../text/words.js'
import { Grammar, type ParsedPoint, unescapeText } from './grammar.js'
import { createLevel, faultsOf, type Level, withSkipOfPlan } from './level.js'
import { idOf, subtestName } from './lex.js'
import type { Customs } from './recognizer.js'
import { CRASH_HINT } from './tally.js'
import type { Line, Move, PointEntry, Result } from './types.js'

/** The one stack of levels. It follows the grammar, and checks each level against its plan and its closing point. */
export class Subtests {
  readonly #next: (move: Move) => void
  readonly #customs: Customs
  readonly #root = createLevel()
  readonly #levels = [this.#root]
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
  #entry: PointEntry | undefined
  /** The point whose braces the next line opens. */
  #opener: PointEntry | undefined
  /** A subtest that has ended, and waits for its closing point. */
  #ended: Level | undefined
  /** The name in a `# Subtest` comment that nothing has followed yet. */
  #promised: string | undefined
  #flat = true
  #afterTest = false
  #hadExcuse = false
  #tests = 0
  #failures = 0

  constructor(next: (move: Move) => void, customs: Customs) {
    this.#next = next
    this.#customs = customs
  }

  get root(): Readonly<Level> {
    return this.#root
  }

  get depth(): number {
    return this.#levels.length - 1
  }

  get flat(): boolean {
    return this.#flat
  }

  get afterTest(): boolean {
    return this.#afterTest
  }

  /** A TODO or a SKIP has excused a `not ok`. */
  get hadExcuse(): boolean {
    return this.#hadExcuse
  }

  /** No subtest is open, or about to be. */
  get atTop(): boolean {
    return this.depth === 0 && !this.#opener
  }

  get #level(): Level {
    return this.#levels[this.depth] as Level
  }

  isStrictAt(depth: number): boolean {
    return (this.#levels[depth] ?? this.#level).strict
  }

  openerOf({ aligned, depth }: Line): Line | undefined {
    return aligned ? this.#levels[depth + 1]?.opener?.line : undefined
  }

  /** A plan, a pragma, a version line or a `}`. */
  line({ kind, depth, body }: Line): void {
    if (kind === 'plan' && depth === this.depth && this.#level.tally.plan) this.#level.tally.addSecondPlan()
    else this.#grammar.line(depth, body)
  }

  /** A `# Subtest` comment, which may turn out to introduce a single test. */
  promise(line: Line): void {
    const before = this.depth
    this.#flat = false
    if (line.depth === before) this.#breakPromise()
    this.#grammar.announce(line.depth, line.body)
    // An indented comment that nothing introduced is the name of the level that it opens.
    if (line.depth < before || (this.depth > before && !this.#level.surelyNamed)) return
    this.#promised = unescapeText(subtestName(line))
    this.#next({ kind: 'enter', name: this.#promised || undefined, promised: true })
  }

  point(entry: PointEntry): void {
    if (entry.braces?.again) this.#next({ kind: 'withdraw' })
    this.#entry = entry
    this.#grammar.point(entry.line.depth, entry.line.body, !!entry.braces)
    if (entry.braces) this.#opener = entry
  }

  /** What is wrong with the document, now that it has ended. */
  fault(inBraces: boolean): Fault | undefined {
    const { tally } = this.#root
    if (this.depth === 0 && this.#promised === undefined && !inBraces) {
      // No test was found, and each point says why. That they are not in the plan is no news.
      const onlyErrors =
        tally.plan?.size === 0 && this.#failures > 0 && this.#failures === tally.count && this.#flat
      return onlyErrors ? undefined : tally.fault('run', false)
    }
    const { count, plan } = this.#levels.findLast(({ tally }) => tally.plan && !tally.complete)?.tally ?? {}
    const reached = plan ? `${count} of ${plural(plan.size, 'test')}` : plural(this.#tests, 'test')
    return {
      code: 'unclosed',
      message: `the run stopped after ${reached}, with a subtest still open`,
      hint: CRASH_HINT,
    }
  }

  #breakPromise(): string | undefined {
    const name = this.#promised
    this.#promised = undefined
    if (name !== undefined) this.#next({ kind: 'leave', unfinished: false })
    return name
  }

  #open(name: string, opener: ParsedPoint | undefined): void {
    const { strict, excused } = this.#level
    const surelyNamed = !!opener || this.#promised !== undefined
    this.#levels.push(
      createLevel({
        name,
        strict,
        surelyNamed,
        excused: excused || opener?.directive === 'todo',
        opener: opener && this.#opener,
      }),
    )
    this.#flat = false
    this.#opener = undefined
    if (opener) this.#breakPromise()
    this.#next(
      this.#promised === undefined
        ? { kind: 'enter', name: name || undefined, promised: false }
        : { kind: 'confirm' },
    )
    this.#promised = undefined
  }

  #close(): void {
    if (this.#ended) {
      this.#next({
        kind: 'fault',
        fault: { code: 'unclosed', message: 'a subtest has no closing test point' },
      })
      this.#next({ kind: 'leave', unfinished: true })
      this.#level.failed ||= this.#ended.failed
    }
    this.#breakPromise()
    this.#ended = this.#levels.pop()
  }

  #setPlan(start: number, end: number, comment: string): void {
    const { tally } = this.#level
    this.#breakPromise()
    tally.setPlan(start, end, comment)
    const trailing = tally.count > 0
    const reason = end === 0 && comment.replace(/^skip\S*\s*/i, '')
    this.#next({
      kind: 'plan',
      plan: {
        type: 'plan',
        count: end - start + 1,
        ...(trailing && { trailing }),
        ...(reason && { reason }),
      },
    })
  }

  #addPoint(parsed: ParsedPoint): void {
    const { habits } = this.#customs
    const level = this.#level
    const ended = this.#ended
    this.#ended = undefined
    const { line, lead, braces } = (parsed.opener && ended?.opener) || (this.#entry as PointEntry)
    const promised = this.#breakPromise()

    // A test file with no tests of its own is numbered among the files, and not among the tests.
    // So is one that died inside a subtest, which its point then closes.
    const isFile =
      (ended ? ended.name !== parsed.name : promised === parsed.name) && habits.testFile?.test(parsed.name)
    const borrowsId = !parsed.ok && habits.unnumbered?.test(parsed.name)
    const id = braces?.again
      ? level.tally.count
      : level.tally.addPoint(isFile ? undefined : idOf(line), borrowsId)
    let point = habits.readName ? { ...parsed, ...habits.readName(parsed.name) } : parsed
    if (level.excused && !point.ok && !point.directive) point = { ...point, directive: 'todo' }

    if (ended)
      for (const fault of faultsOf(ended, point, !habits.subtestPlans)) this.#next({ kind: 'fault', fault })
    const result = ended?.tally.count
      ? closingResult(point, ended, lead)
      : this.#testResult(point, ended, promised, id, lead)
    this.#hadExcuse ||= result.notOk && result.status !== 'fail'
    if (result.status === 'fail') {
      level.failed = true
      this.#failures++
    }
    this.#afterTest = !ended
    this.#next({ kind: 'result', result })
    if (braces) for (const block of braces.blocks) this.#next(block)
  }

  #testResult(
    parsed: ParsedPoint,
    empty: Level | undefined,
    promised: string | undefined,
    id: number,
    lead: readonly string[],
  ): Result {
    if (empty) this.#next({ kind: 'leave', unfinished: false })
    const { ok, name, directive, reason, duration } = empty ? withSkipOfPlan(parsed, empty) : parsed
    this.#tests++
    const status = directive ?? (ok ? 'pass' : 'fail')
    return {
      name: name || empty?.name || promised || `test ${id}`,
      status,
      notOk: !ok,
      reason,
      duration,
      lead,
    }
  }
}

function closingResult(point: ParsedPoint, ended: Level, lead: readonly string[]): Result {
  const { ok, directive, reason, duration } = point
  const name = ended.surelyNamed ? ended.name || point.name : point.name || ended.name
  const status = ended.failed && directive !== 'todo' ? 'fail' : (directive ?? (ok ? 'pass' : 'fail'))
  return { name, status, notOk: !ok, reason, duration, lead, closes: { echoes: ended.failed } }
}
