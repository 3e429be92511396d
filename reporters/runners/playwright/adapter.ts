import { failureFrom } from '../../../shared/failure/from-error.js'
import { appendTo } from '../../../shared/lists.js'
import { stripSequences } from '../../../shared/terminal/clean.js'
import { plural } from '../../../shared/text/words.js'
import { hasFlag, takeFlag } from '../attach/flags.js'
import { noteFocus, noteSeed } from '../results/common-notes.js'
import { ReportQueue } from '../results/report-queue.js'
import type { RunnerRun } from '../results/runner-run.js'
import { draftOf, wentWrong } from './failures.js'
import { didNotRun, isSettled, outcomeOf } from './outcome.js'
import { hasOnly, namesOf, testFilesOf } from './test-files.js'
import type { PlaywrightConfig, RunResult, Suite, TestCase, TestError } from './types.js'

const FILTERS = ['--grep', '-g', '--grep-invert', '-G', '--test-list', '--test-list-invert', '--only-changed']
const MAX_FAILURES = /^Testing stopped early after /
const MAX_ATTACHED_TEXT = 300

type LogKind = 'log' | 'stderr'

/** A file of one project. Its tests may end in any order, and are reported in that of the file. */
interface FileGroup {
  id: string
  name: string
  path: string
  /** The tests that are not yet in the queue. */
  waiting: TestCase[]
  startTime?: number
}

export class PlaywrightAdapter {
  readonly #run: RunnerRun
  readonly #config: PlaywrightConfig
  readonly #queue = new ReportQueue()
  readonly #fileOf = new Map<TestCase, FileGroup>()
  readonly #settled = new Set<TestCase>()
  readonly #logs = new Map<TestCase, { kind: LogKind; text: string }[]>()
  /** Errors outside any test. They wait for the end, so that they stand in no file's group. */
  readonly #errors: TestError[] = []

  constructor(run: RunnerRun, config: PlaywrightConfig, root: Suite) {
    this.#run = run
    this.#config = config
    for (const [at, { suite, path, project }] of testFilesOf(root).entries()) {
      const file = { id: String(at), name: run.nameOf(path, project), path, waiting: suite.allTests() }
      for (const test of file.waiting) this.#fileOf.set(test, file)
    }
    run.capture('stdout')
    run.reportOnExit(() => this.#drain((test) => this.#settled.has(test)))
    run.groupsAre('file', 'suite')
    run.plan(this.#fileOf.size, 'tests')
    if (hasOnly(root)) noteFocus(run)
    noteFilters(run)
  }

  testStart(test: TestCase): void {
    const file = this.#fileOf.get(test)
    if (!file) return
    if (!file.startTime) this.#queue.add([file.id], () => this.#run.enter([file.name], file.startTime))
    file.startTime ??= Date.now()
    this.#run.testStarted(test.id, [file.name, ...namesOf(test)])
  }

  log(kind: LogKind, chunk: string | Buffer, test: TestCase | undefined): void {
    if (this.#config.quiet) return
    const text = chunk.toString()
    const last = test && this.#logs.get(test)?.at(-1)
    if (!test || this.#settled.has(test)) this.#run.log(text, kind)
    // A line may come in pieces.
    else if (last?.kind === kind) last.text += text
    else appendTo(this.#logs, test, { kind, text })
  }

  testEnd(test: TestCase): void {
    const file = this.#fileOf.get(test)
    // An interrupted test stays among the running ones, to be named as such.
    if (test.results.at(-1)?.status !== 'interrupted') this.#run.testEnded(test.id)
    if (!file || !isSettled(test)) return
    this.#settled.add(test)
    const unsettled = file.waiting.findIndex((each) => !this.#settled.has(each))
    this.#enqueue(file, file.waiting.splice(0, unsettled < 0 ? Infinity : unsettled))
  }

  error(error: TestError): void {
    this.#errors.push(error)
  }

  end({ status }: RunResult): Promise<unknown> {
    const run = this.#run
    const tests = [...this.#fileOf.keys()]
    this.#drain(() => true)
    const unrun = tests.filter(didNotRun).length
    if (status === 'interrupted') run.cutShort('the run was interrupted')
    // They are counted as skipped, but a rerun of the failures alone would never run them.
    else if (unrun > 0) run.partial('stopped', `${plural(unrun, 'skipped test')} did not get to run.`)
    const { metadata, failOnFlakyTests } = this.#config
    if (metadata?.shuffleSeed) noteSeed(run, metadata.shuffleSeed)
    const forbidsFlaky = failOnFlakyTests || process.argv.includes('--fail-on-flaky-tests')
    const hasFlaky = forbidsFlaky && tests.some((test) => test.outcome() === 'flaky')
    return run.end(
      status !== 'passed',
      hasFlaky ? { message: 'Playwright is told to fail on flaky tests' } : {},
    )
  }

  /** Reports all that is left: the waiting tests that are `wanted`, and the errors. */
  #drain(wanted: (test: TestCase) => boolean): void {
    for (const file of new Set(this.#fileOf.values()))
      this.#enqueue(file, file.waiting.splice(0).filter(wanted))
    this.#queue.drain()
    this.#run.enter([])
    for (const error of this.#errors.splice(0)) this.#reportError(error)
  }

  #enqueue(file: FileGroup, tests: TestCase[]): void {
    if (tests.length === 0) return
    for (const test of tests) this.#queue.add([file.id], () => this.#report(test, file))
    if (file.waiting.length > 0) return
    const duration = file.startTime && Date.now() - file.startTime
    this.#queue.add([file.id], () => this.#run.leave([file.name], { duration, file: file.path }), true)
  }

  #report(test: TestCase, file: FileGroup): void {
    const run = this.#run
    const path = [file.name, ...namesOf(test).slice(0, -1)]
    const outcome = outcomeOf(test)
    run.enter(path)
    for (const { kind, text } of this.#logs.get(test) ?? []) run.log(text, kind, 'test')
    this.#logs.delete(test)
    if (outcome.failure) for (const line of remarksOn(test)) run.log(line, 'comment', 'test')
    run.test(path, test.title, { ...outcome, file: file.path })
  }

  /** It is given no file: a file that does not load keeps all others from running too. */
  #reportError(error: TestError): void {
    const failure = failureFrom([draftOf(error)])
    const { message = 'Playwright failed with no message', location } = failure ?? {}
    if (MAX_FAILURES.test(message)) this.#run.note('runner', message)
    else if (location) this.#run.error('an error outside any test', { failure })
    else this.#run.error(message)
  }
}

function noteFilters(run: RunnerRun): void {
  const given = [...FILTERS, '--last-failed'].filter((flag) => hasFlag(process.argv, [flag]))
  const words = given.flatMap((flag) => [flag, ...takeFlag(process.argv, [flag]).values])
  if (given.length > 0) run.partial('filtered', `Only the tests of: ${words.join(' ')}`)
}

/** The errors of earlier attempts that were not the last one's, and the attachments that are text. */
function remarksOn(test: TestCase): string[] {
  const attempts = test.results.filter((result) => wentWrong(result, test))
  const errors = attempts.map(({ errors: [first] }) => stripSequences(first?.message ?? '').split('\n', 1)[0])
  const retried = test.outcome() === 'flaky' ? errors : errors.filter((error) => error !== errors.at(-1))
  const texts = (attempts.at(-1)?.attachments ?? []).flatMap(({ name, contentType, body }) =>
    body && contentType.startsWith('text/') && !name.startsWith('_')
      ? `${name}: ${body.toString().slice(0, MAX_ATTACHED_TEXT)}`
      : [],
  )
  return [...retried.map((error) => `retrying "${test.title}" after: ${error}`), ...texts]
}
