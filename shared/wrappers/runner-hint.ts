interface Runner {
  name: string
  /** A line of its own report, perhaps behind a prefix. */
  report?: RegExp
  /** Its command, up to the name of a reporter, if it can load ours. */
  withReporter?: string
  /** The command with which it prints TAP, if it can. */
  withTap?: string
}

const RUNNERS: Runner[] = [
  {
    name: 'node:test',
    report: /ℹ duration_ms \d/,
    withReporter: 'node --test --test-reporter=',
    withTap: 'node --test --test-reporter=tap',
  },
  {
    name: 'mocha',
    report: /\s\d+ passing \(\d/,
    withReporter: 'mocha --reporter=',
    withTap: 'mocha --reporter=tap',
  },
  {
    name: 'vitest',
    report: /\sTest Files {2}\d/,
    withReporter: 'vitest run --reporter=',
    withTap: 'vitest run --reporter=tap',
  },
  { name: 'jest', report: /\bTest Suites: \d/, withReporter: 'jest --reporters=' },
  { name: 'qunit', withReporter: 'qunit --reporter ' },
  { name: 'tap', report: /\bAsserts: +\d/, withReporter: 'tap --reporter=', withTap: 'tap --reporter=tap' },
  { name: 'ava', report: /\s\d+ tests? (?:passed|failed)$/, withTap: 'ava --tap' },
  { name: 'bats', report: /\b\d+ tests?, \d+ failures?/, withTap: 'bats --tap' },
]

/** A line of any runner's report. */
const ANY_REPORT =
  /^\s{0,40}(?:[✔✓✖✗✘×√▶ℹ] |(?:PASS|FAIL) |\d+ (?:passing|failing|tests?\b)|(?:Tests|Test Files|Test Suites|Suites|Asserts):? +\d)/
/** Our totals. jest's and others' put the failures first. */
const OUR_REPORT = /(?:^|[:|\]] +)\d+ passed, \d+ failed(?:,|$| {2}\()/
/** A package manager shows the script that it runs, as in `> jest --reporters=tap-report/spec`. */
const SCRIPT = /[>$] (?:\S+ ){0,9}?(node|mocha|vitest|jest|qunit|tap)(?: |$)/

const ATTACH = 'Or change nothing, and let tap-report start the tests: tap-report -- npm test'
const NOT_ATTACHED =
  'tap-report gives a runner its reporter through NODE_OPTIONS, so a script that sets that must keep its value: NODE_OPTIONS="$NODE_OPTIONS --flag". It cannot reach a runner that another tool loads as a library, or whose output is piped.'

const withOurs = ({ withReporter }: Runner) => withReporter && `${withReporter}tap-report/json-lines`
const listed = (commands: (string | undefined)[]) =>
  commands.flatMap((command) => (command ? `\n  ${command}` : [])).join('')

const toPrintEvents = (runners: Runner[]) =>
  `The runner printed our report itself, since it could not hand its run over. Have it print events:${listed(runners.map(withOurs))}`

export const COULD_NOT_HAND_OVER = toPrintEvents(RUNNERS)

/** For an input that has a runner's report in place of TAP: the command that would work. */
export class RunnerHint {
  #ownReport: Runner | undefined
  #inScript: Runner | undefined
  #isOurReport = false
  #isAnyReport = false

  observe(line: string): void {
    const program = SCRIPT.exec(line)?.[1]
    if (program) this.#inScript = RUNNERS.find(({ name }) => name.split(':')[0] === program)
    this.#ownReport ??= RUNNERS.find(({ report }) => report?.test(line))
    this.#isOurReport ||= OUR_REPORT.test(line)
    this.#isAnyReport ||= ANY_REPORT.test(line)
  }

  /** The input has a runner's totals, so what looks like TAP in it is only quoted there. */
  get isCertain(): boolean {
    return this.#isOurReport || !!this.#ownReport
  }

  /** The output of a command is that of a runner which we could not attach to. In a pipe, we have not tried. */
  text(isCommand: boolean): string | undefined {
    const commands = this.#commands
    if (!commands || this.#isOurReport) return commands
    return `${commands}\n${isCommand ? NOT_ATTACHED : ATTACH}`
  }

  get #commands(): string | undefined {
    if (this.#isOurReport) return toPrintEvents(this.#inScript ? [this.#inScript] : RUNNERS)
    const runner = this.#ownReport
    if (runner) {
      const [best, other] = [withOurs(runner), runner.withTap].filter(Boolean)
      const otherwise = other ? `\nOr, if tap-report is not installed in the project:${listed([other])}` : ''
      return `This looks like ${runner.name}'s own report. Run it as:${listed([best])}${otherwise}`
    }
    if (!this.#isAnyReport) return undefined
    const commands = RUNNERS.map((each) => each.withTap ?? withOurs(each))
    return `This looks like a runner's own report, and the runner needs a flag:${listed(commands)}`
  }
}
