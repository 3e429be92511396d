import type { Fault } from '../events.js'
import { plural } from '../text/words.js'
import { PointNumbers } from './point-numbers.js'

export const STOPPED_HINT = 'The tests probably crashed or exited early.'
export const STDERR_HINT = 'If no error is shown, try 2>&1 before the pipe.'
/** What every problem has that means the program died before its TAP was complete. */
export const DIED = { hint: `${STOPPED_HINT} ${STDERR_HINT}`, failedIn: 'process' } as const

const STRAY_HINT = 'If that line is a log, reword it or send it to standard error.'
/** With no number and no dash, a point may be a log such as `ok` or `ok done`. */
const BARE_POINT = /^ok(?! \d| -)/

/** The plan and the point numbers of a document or of one subtest. */
export class Tally {
  count = 0
  plan: { start: number; end: number; size: number; pointsBefore: number; comment: string } | undefined
  readonly #ids = new PointNumbers()
  #repeated: number | undefined
  #secondPlan = false
  /** How many points had the number that was due, and the first line that did not. */
  #inSequence = 0
  #firstStray: string | undefined
  #barePoints = 0
  /** How many points borrowed their number. A plan that came first cannot have counted them. */
  #borrowers = 0

  /** The plan is met, or came last. */
  get complete(): boolean {
    return !!this.plan && (this.plan.pointsBefore > 0 || this.count >= this.plan.size)
  }

  /** Its points may all be logs: all are bare, or the only one is an `ok` that is not number 1, as in `ok 200 /health`. */
  get onlyStrays(): boolean {
    if (this.count === 1) return !!this.#firstStray?.startsWith('ok')
    return this.count > 1 && this.#barePoints === this.count
  }

  /** With no plan: some number has been passed over. */
  get hasGap(): boolean {
    return this.#ids.firstGap(1) !== undefined
  }

  /** The plan came last, and lacks up to `most` of its points, which are all numbered in turn. */
  leavesOutAtMost(most: number): boolean {
    const { plan, count } = this
    if (!plan || this.#secondPlan || plan.pointsBefore !== count || this.#inSequence !== count) return false
    return count > plan.size && count - plan.size <= most
  }

  /** Counts a point, and gives its number. With `borrows`, as for a failed hook, the next point may reuse it. */
  addPoint(line: string, given: number | undefined, borrows = false): number {
    const id = given ?? (this.plan?.start ?? 1) + this.count
    this.count++
    if (borrows) this.#borrowers++
    else if (given === this.#inSequence + 1) this.#inSequence++
    else this.#firstStray ??= line.slice(0, 200)
    if (given === undefined && BARE_POINT.test(line)) this.#barePoints++
    if (!borrows && !this.#ids.add(id)) this.#repeated ??= id
    return id
  }

  setPlan(start: number, end: number, comment: string): void {
    this.plan = { start, end, size: end - start + 1, pointsBefore: this.count, comment }
  }

  addSecondPlan(): void {
    this.#secondPlan = true
  }

  /** What is wrong with the level, now that it has ended. One cause is enough. */
  fault(subject: 'run' | 'subtest', planOptional: boolean): Fault | undefined {
    const { plan, count } = this
    const tests = plural(count, 'test')
    if (!plan) {
      if (planOptional) return this.#idFault()
      const when = count > 0 ? `after ${tests}` : 'before its first test'
      return { code: 'no-plan', message: `the ${subject} stopped ${when}, with no plan`, ...DIED }
    }
    if (this.#secondPlan) return { code: 'bad-plan', message: `the ${subject} has two plans` }
    if (plan.pointsBefore > 0 && count > plan.pointsBefore) {
      return {
        code: 'bad-plan',
        message: `the plan came after ${plan.pointsBefore} of ${tests}, not first or last`,
      }
    }
    if (count - this.#borrowers > plan.size) {
      const message = `${tests} ran, but the plan has ${plan.size}`
      if (this.#inSequence !== plan.size) return { code: 'too-many', message }
      return {
        code: 'too-many',
        message: `${message}: the line "${this.#firstStray}" counts as one`,
        hint: STRAY_HINT,
      }
    }
    if (count >= plan.size) return this.#idFault()

    const share = `${count} of ${plural(plan.size, 'test')}`
    const gap = this.#ids.firstGap(plan.start)
    if (gap !== undefined)
      return { code: 'too-few', message: `only ${share} reported: test ${gap} is missing` }
    if (plan.pointsBefore > 0) return { code: 'too-few', message: `only ${share} in the plan reported` }
    return { code: 'too-few', message: `the ${subject} stopped after ${share}`, ...DIED }
  }

  /** What is wrong with a document that has `onlyStrays`. */
  strayFault(): Fault {
    return {
      code: 'no-plan',
      message: `the line "${this.#firstStray}" counts as a test, with no plan`,
      hint: `${STRAY_HINT} If it is a test, the run ended early.`,
    }
  }

  #idFault(): Fault | undefined {
    if (this.#repeated !== undefined)
      return { code: 'bad-id', message: `test number ${this.#repeated} was used twice` }
    if (!this.plan) return undefined
    const { start, end } = this.plan
    const stray = [this.#ids.least, this.#ids.greatest].find(
      (id) => id !== undefined && (id < start || id > end),
    )
    if (stray === undefined) return undefined
    return { code: 'bad-id', message: `test number ${stray} is outside the plan ${start}..${end}` }
  }
}
