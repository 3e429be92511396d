import type { Fault } from '../events.js'
import { plural } from '../text/words.js'
import { idOf, subtestName } from './lex.js'
import { type ParsedPoint, ParserAdapter, unescapeText } from './parser-adapter.js'
import type { KnownProducer } from './producer-recognizer.js'
import type { AttachedPoint, Line, Result, Step } from './stage-types.js'
import { createLevel, faultsOf, type Level, withSkipOfPlan } from './subtest-level.js'
import { DIED } from './tally.js'

const FILTERED: Fault = {
  code: 'no-plan',
  message: 'only failed tests were printed, with no plan',
  hint: 'Their numbers have gaps, so a flag or a filter has probably left the other lines out.',
}

/** The stack of open subtests. It checks each against its plan and its closing point. */
export class Subtests {
  readonly #next: (step: Step) => void
  readonly #producer: KnownProducer
  readonly #root = createLevel()
  readonly #levels = [this.#root]
  readonly #parser = new ParserAdapter({
    open: (name, opener) => this.#open(name, opener),
    close: () => this.#close(),
    point: (point) => this.#addPoint(point),
    plan: (start, end, comment) => this.#setPlan(start, end, comment),
    pragma: (key, on) => {
      if (key === 'strict') this.#level.strict = on
    },
  })
  /** The point that the parser is reading. */
  #entry: AttachedPoint | undefined
  /** The point whose braces the next line opens. */
  #opener: AttachedPoint | undefined
  /** A subtest that has ended, and waits for its closing point. */
  #ended: Level | undefined
  /** The name in a `# Subtest` comment that nothing has followed yet. */
  #tentative: string | undefined
  #flat = true
  #afterTest = false
  #tests = 0
  #failures = 0

  constructor(next: (step: Step) => void, producer: KnownProducer) {
    this.#next = next
    this.#producer = producer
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
    else this.#parser.line(depth, body)
  }

  /** A `# Subtest` comment, which may turn out to introduce a single test. */
  subtestComment(line: Line): void {
    const before = this.depth
    this.#flat = false
    if (line.depth === before) this.#dropTentative()
    this.#parser.announce(line.depth, line.body)
    // `    # Subtest: a` may stand inside the subtest that it names. The parser has then opened that already.
    if (line.depth < before || (this.depth > before && !this.#level.surelyNamed)) return
    this.#tentative = unescapeText(subtestName(line))
    this.#enter(this.#tentative, this.depth, true)
  }

  point(entry: AttachedPoint): void {
    if (entry.braces?.again) this.#next({ kind: 'withdraw' })
    this.#entry = entry
    this.#parser.point(entry.line.depth, entry.line.body, !!entry.braces)
    if (entry.braces) this.#opener = entry
  }

  /** What is wrong with the document, now that it has ended. */
  fault(inBraces: boolean): Fault | undefined {
    const { tally } = this.#root
    if (this.depth === 0 && this.#tentative === undefined && !inBraces) {
      const onlyFailures = this.#failures > 0 && this.#failures === tally.count && this.#flat
      // `not ok 1 - cannot load`, then `1..0`: the failures say it all, so the plan is not blamed as well.
      if (onlyFailures && tally.plan?.size === 0) return undefined
      if (this.#producer.habits.plansOnlyTests && tally.leavesOutAtMost(this.#failures)) return undefined
      return onlyFailures && !tally.plan && tally.hasGap ? FILTERED : tally.fault('run', false)
    }
    const { count, plan } = this.#levels.findLast(({ tally }) => tally.plan && !tally.complete)?.tally ?? {}
    const reached = plan ? `${count} of ${plural(plan.size, 'test')}` : plural(this.#tests, 'test')
    return {
      code: 'unclosed',
      message: `the run stopped after ${reached}, with a subtest still open`,
      ...DIED,
    }
  }

  /** No subtest followed the latest `# Subtest` comment. Gives the name in that comment. */
  #dropTentative(): string | undefined {
    const name = this.#tentative
    this.#tentative = undefined
    if (name !== undefined) this.#next({ kind: 'leave', unfinished: false })
    return name
  }

  #open(name: string, opener: ParsedPoint | undefined): void {
    const { strict, excused } = this.#level
    const surelyNamed = !!opener || this.#tentative !== undefined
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
    if (opener) this.#dropTentative()
    if (this.#tentative === undefined) this.#enter(name, this.depth - 1, false)
    else this.#next({ kind: 'confirm' })
    this.#tentative = undefined
  }

  #enter(name: string, depth: number, tentative: boolean): void {
    const standsFor = this.#producer.habits.kindOfGroup?.(name, depth)
    this.#next({ kind: 'enter', name: name || undefined, tentative, standsFor })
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
    this.#dropTentative()
    this.#ended = this.#levels.pop()
  }

  #setPlan(start: number, end: number, comment: string): void {
    const { tally } = this.#level
    this.#dropTentative()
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
    const { habits } = this.#producer
    const level = this.#level
    const ended = this.#ended
    this.#ended = undefined
    const { line, detailsAbove, braces } = (parsed.opener && ended?.opener) || (this.#entry as AttachedPoint)
    const tentative = this.#dropTentative()

    // The point of a test file is numbered among the files, and not among the tests, so its number is ignored.
    // There is such a point if the file has no tests, or died inside a subtest.
    const isOutOfTurn = () => line.depth === 0 && idOf(line) !== level.tally.count + 1
    const isFile =
      (ended ? ended.name !== parsed.name : tentative === parsed.name) &&
      (habits.testFile?.test(parsed.name) || (isOutOfTurn() && habits.possibleTestFile?.test(parsed.name)))
    const borrowsId = !parsed.ok && !parsed.directive && habits.unnumbered?.test(parsed.name)
    const id = braces?.again
      ? level.tally.count
      : level.tally.addPoint(line.body, isFile ? undefined : idOf(line), borrowsId)
    let point = habits.readName ? { ...parsed, ...habits.readName(parsed.name) } : parsed
    if (level.excused && !point.ok && !point.directive) point = { ...point, directive: 'todo' }

    if (ended)
      for (const fault of faultsOf(ended, point, !habits.subtestPlans)) this.#next({ kind: 'fault', fault })
    const result = ended?.tally.count
      ? this.#closingResult(point, ended, detailsAbove)
      : this.#testResult(point, ended, tentative, id, detailsAbove)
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
    tentative: string | undefined,
    id: number,
    detailsAbove: readonly string[],
  ): Result {
    if (empty) this.#next({ kind: 'leave', unfinished: false })
    const { ok, name, directive, reason, duration } = empty ? withSkipOfPlan(parsed, empty) : parsed
    this.#tests++
    const status = directive ?? (ok ? 'pass' : 'fail')
    const given = name || empty?.name || tentative
    return {
      name: given || `test ${id}`,
      unnamed: !given,
      status,
      notOk: !ok,
      passes: this.#isPassingTodo(parsed),
      reason,
      duration,
      detailsAbove,
    }
  }

  #closingResult(point: ParsedPoint, ended: Level, detailsAbove: readonly string[]): Result {
    const { ok, directive, reason, duration } = point
    const name = ended.surelyNamed ? ended.name || point.name : point.name || ended.name
    const status = ended.failed && directive !== 'todo' ? 'fail' : (directive ?? (ok ? 'pass' : 'fail'))
    const passes = !ended.failed && this.#isPassingTodo(point)
    return {
      name,
      status,
      notOk: !ok,
      passes,
      reason,
      duration,
      detailsAbove,
      closes: { echoes: ended.failed },
    }
  }

  #isPassingTodo({ ok, directive, reason = '' }: ParsedPoint): boolean {
    return ok && directive === 'todo' && this.#producer.habits.todoHasPassed(reason)
  }
}
