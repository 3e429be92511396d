import type { BodyEvent, Failure, Fault } from '../events.js'
import { STDERR_HINT } from '../tap/tally.js'
import { plural } from '../text/words.js'
import type { BadExit } from './outcome/exit-code.js'
import { RunnerHint } from './runner-hint.js'
import type { TestSigns } from './test-signs.js'
import { WRAPPERS } from './tools/index.js'

const NOT_LOADED = 'The tests may have failed to load.'
const TAP_BEHIND = /^(.{1,200}?)(?:(?<![a-z])(?:not )?ok 1\b|(?<![\w.])1\.\.\d+\s*$|K?TAP version \d)/
const MAX_LOOKED_AT = 5000

/** What is known of a command that has ended with no results. */
export interface NoResults {
  signs: TestSigns
  exit: BadExit | undefined
  /** The last error that it printed. */
  error: Failure | undefined
  /** The command with which its runner would have printed TAP. */
  withTap: string | undefined
}

/** Gives the events that settle such a run. Undefined leaves it red for having no TAP. */
export type Judge = (facts: NoResults) => BodyEvent[] | undefined

/** Looks at an input that has had no TAP so far, to be able to say why. */
export class NoTap {
  #lines = 0
  #hint: string | undefined
  #wrapperWithTap: string | undefined
  readonly #runnerHint = new RunnerHint()

  get knowsWhy(): boolean {
    return this.#hint !== undefined
  }

  get withTap(): string | undefined {
    return this.#runnerHint.withTap ?? this.#wrapperWithTap
  }

  observe(line: string): void {
    if (!line.trim() || line.startsWith('TAP version') || ++this.#lines > MAX_LOOKED_AT) return
    this.#runnerHint.observe(line)
    const [, hint, withTap] = WRAPPERS.find(({ hidesTap }) => hidesTap?.[0].test(line))?.hidesTap ?? []
    this.#hint ??= hint ?? hintOnPrefix(line)
    this.#wrapperWithTap ??= withTap
  }

  /** `error` is the last one that was printed. The standard error of a command is read already. */
  fault(error: Failure | undefined, isCommand: boolean): Fault {
    const hint = (this.#runnerHint.isCertain ? undefined : this.#hint) ?? this.#runnerHint.text(isCommand)
    if (error && !hint)
      return { code: 'no-tap', message: 'the run failed before any test reported', failure: error }
    const arrived = this.#lines > 0 ? `${plural(this.#lines, 'line')} of other text came` : 'it is empty'
    const lastResort = isCommand ? NOT_LOADED : `${NOT_LOADED} ${STDERR_HINT}`
    return { code: 'no-tap', message: `no TAP in the input: ${arrived}`, hint: hint ?? lastResort }
  }
}

function hintOnPrefix(line: string): string | undefined {
  const before = TAP_BEHIND.exec(line)?.[1]
  if (before === undefined || before === 'not ') return undefined
  const cause = before.trim() ? `has ${JSON.stringify(before)} before it` : 'is indented'
  return `A line looks like TAP, but ${cause}. Take that off each line, as with: cut -c ${before.length + 1}-`
}
