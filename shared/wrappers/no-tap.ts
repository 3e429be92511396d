import type { Failure, Fault } from '../events.js'
import { plural } from '../text/words.js'
import { WRAPPERS } from './tools/index.js'

const FLAGS = `This looks like a runner's own report, and the runner needs a flag to print TAP:
  node --test --test-reporter=tap
  mocha --reporter=tap
  vitest run --reporter=tap
  tap --reporter=tap
  ava --tap
  bats --tap`
const NOT_LOADED = 'The tests may have failed to load. If no error is shown, try 2>&1 before the pipe.'
/** Ticks and crosses are escaped, since Node reads a bundle that is all ASCII much sooner. */
const OWN_REPORT =
  /^\s{0,40}(?:[\u2714\u2713\u2716\u2717\u2718\u00d7\u221a\u25b6\u2139] |(?:PASS|FAIL) |\d+ (?:passing|failing|tests?\b)|(?:Tests|Test Files|Test Suites|Suites|Asserts):? +\d)/
const TAP_BEHIND = /^(.{1,200}?)(?:(?<![a-z])(?:not )?ok 1\b|(?<![\w.])1\.\.\d+\s*$|K?TAP version \d)/
const MAX_LOOKED_AT = 5000

/** Looks at an input that has had no TAP so far, to be able to say why. */
export class NoTap {
  #lines = 0
  #hint: string | undefined
  #isOwnReport = false

  get knowsWhy(): boolean {
    return this.#hint !== undefined
  }

  observe(line: string): void {
    if (!line.trim() || line.startsWith('TAP version') || ++this.#lines > MAX_LOOKED_AT) return
    this.#isOwnReport ||= OWN_REPORT.test(line)
    this.#hint ??=
      WRAPPERS.find(({ hidesTap }) => hidesTap?.[0].test(line))?.hidesTap?.[1] ?? hintOnPrefix(line)
  }

  /** `error` is the last one that was printed. */
  fault(error: Failure | undefined): Fault {
    const hint = this.#hint ?? (this.#isOwnReport ? FLAGS : undefined)
    if (error && !hint)
      return { code: 'no-tap', message: 'the run failed before it printed any TAP', failure: error }
    const arrived = this.#lines > 0 ? `${plural(this.#lines, 'line')} of other text came` : 'it is empty'
    return { code: 'no-tap', message: `no TAP in the input: ${arrived}`, hint: hint ?? NOT_LOADED }
  }
}

function hintOnPrefix(line: string): string | undefined {
  const before = TAP_BEHIND.exec(line)?.[1]
  if (before === undefined) return undefined
  const cause = before.trim() ? `has ${JSON.stringify(before)} before it` : 'is indented'
  return `A line looks like TAP, but ${cause}. Take that off each line, as with: cut -c ${before.length + 1}-`
}
