import { type KnownRunner, runnerRows } from '../runners.js'

type Runner = KnownRunner & { name: string }

const withTapAlone = (name: string, report: RegExp, withTap: string): Runner => ({
  name,
  report,
  withTap,
  withReporter: undefined,
})

/** We do not attach to these. ng test and borp print another runner's report, so their script's line tells them. */
const OTHER_RUNNERS = [
  withTapAlone('ng test', /[>$] ng test\b/, 'ng test --reporters=tap'),
  withTapAlone('borp', /[>$] (?:\S+ ){0,9}?borp\b/, 'borp --reporter tap'),
  withTapAlone('Deno', /^(?:ok|FAILED) \| \d+ passed/, 'deno test --reporter=tap'),
  withTapAlone('bats', /\b\d+ tests?, \d+ failures?/, 'bats --tap'),
]
const RUNNERS: Runner[] = [...runnerRows(), ...OTHER_RUNNERS]

/** The program that loads our reporter. */
const programOf = ({ withReporter }: Runner) => withReporter?.split(' ')[0]

/** A line of any runner's report. */
const ANY_REPORT =
  /^\s{0,40}(?:[✔✓✖✗✘×√▶ℹ] |(?:PASS|FAIL) |\d+ (?:passing|failing|tests?\b)|(?:Tests|Test Files|Test Suites|Suites|Asserts):? +\d)/
/** Our totals. jest's and others' put the failures first. */
const OUR_REPORT = /(?:^|[:|\]] +)\d+ passed, \d+ failed(?:,|$| {2}\()/
/** A package manager shows the script that it runs, as in `> jest --reporters=tap-report/spec`. */
const SCRIPT = new RegExp(
  `[>$] (?:\\S+ ){0,9}?(${RUNNERS.flatMap((each) => programOf(each) ?? []).join('|')})(?: |$)`,
)

const ATTACH = 'Or change nothing, and let tap-report start the tests: tap-report -- npm test'
const NOT_ATTACHED = 'tap-report did not attach to it. To see why, add --debug.'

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
    if (program) this.#inScript = RUNNERS.find((each) => programOf(each) === program)
    this.#ownReport ??= RUNNERS.find(({ report }) => report?.test(line))
    this.#isOurReport ||= OUR_REPORT.test(line)
    this.#isAnyReport ||= ANY_REPORT.test(line)
  }

  /** The input has a runner's totals, so what looks like TAP in it is only quoted there. */
  get isCertain(): boolean {
    return this.#isOurReport || !!this.#ownReport
  }

  get withTap(): string | undefined {
    return this.#ownReport?.withTap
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
