import { resolve } from 'node:path'
import type { FailedIn, Failure, Status } from '../../../shared/events.js'
import { attached } from '../hand-over/offer.js'
import { WORKING_DIRECTORY } from '../process/real-process.js'
import type { RunnerRun } from '../results/runner-run.js'
import type { RanFile } from '../results/still-failing.js'
import { coverageTable } from './coverage.js'
import { failureOf } from './failures.js'
import { NodeTestLogs } from './logs.js'
import { RunningTests } from './running-tests.js'
import type { NodeTestData, NodeTestEvent } from './types.js'

const TOTAL = /^(?:tests|suites|pass|fail|cancelled|skipped|todo|duration_ms) [\d.]+$/
const LATE_ERROR = /^Error: (?=.*(?:asynchronous activity|coverage does not meet))/

/** The test stands for a whole file. */
const isFile = ({ name, file, nesting }: NodeTestData): boolean =>
  nesting === 0 && !!file && resolve(WORKING_DIRECTORY, name) === file

function failedInOf(data: NodeTestData): FailedIn | undefined {
  if (isFile(data)) return 'file'
  return data.details?.error?.failureType === 'hookFailed' ? 'hook' : undefined
}

/** The events of one node:test run. */
export class NodeTestResults {
  readonly run: RunnerRun
  /** The totals have come, so no test is still running. */
  complete = false
  readonly #logs: NodeTestLogs
  readonly #running: RunningTests
  /** The tests that have started and not ended. One becomes a group when another starts inside it. */
  readonly #started: { name: string; isGroup: boolean }[] = []
  /** Whether each test file failed when it last ran, by its path. */
  readonly #files = new Map<string, boolean>()
  #failed = false
  /** The first error that a skip or a todo excused, which Node 20 still fails the run for. */
  #excused: Failure | undefined

  constructor(run: RunnerRun) {
    this.run = run
    this.#logs = new NodeTestLogs(run)
    this.#running = new RunningTests(run)
  }

  event({ type, data }: NodeTestEvent): void {
    switch (type) {
      case 'test:enqueue':
        if (isFile(data)) this.#enqueueFile(data)
        break
      case 'test:dequeue':
        if (!isFile(data)) this.#running.start(data)
        break
      case 'test:complete':
        this.#running.end(data)
        if (data.file && isFile(data)) this.#files.set(data.file, !!data.details?.error)
        break
      case 'test:start':
        this.#start(data)
        break
      case 'test:pass':
      case 'test:fail':
        this.#result(data, type === 'test:fail')
        break
      case 'test:stdout':
        this.#logs.stdout(data.message ?? '')
        break
      case 'test:stderr':
        this.#logs.stderr(data.message ?? '')
        break
      case 'test:log':
        this.#logs.testLog(data)
        break
      case 'test:diagnostic':
        this.#diagnostic(data)
        break
      case 'test:coverage':
        if (data.summary)
          this.run.note(
            'coverage',
            coverageTable(data.summary, (path) => this.run.nameOf(path)),
          )
        break
      case 'test:interrupted': {
        const names = data.tests?.map(({ name }) => this.run.nameOf(name)) ?? []
        this.run.cutShort(`the run was interrupted in ${names.join(', ')}`)
        break
      }
      case 'test:summary':
        if (!data.file) this.#failed = data.success === false
    }
  }

  /** A test that is declared in a helper file does not say which test file ran it, so its failure goes to every file that failed. */
  ranFiles(): RanFile[] {
    const files = Array.from(this.#files, ([path, failed]) => ({ name: this.run.nameOf(path), path, failed }))
    const names = new Set(files.map(({ name }) => name))
    return files.map(({ name, path, failed }) => {
      const isOwn = (file = '') => file === name || !names.has(file)
      return { name, path, failures: failed ? this.run.state.failures.filter(({ file }) => isOwn(file)) : [] }
    })
  }

  /** When `watching`, Node's own verdict is that of all runs so far, and so is of no use. */
  end(watching: boolean): Promise<unknown> {
    this.#logs.end()
    // Node 20 sends no summary, but has set its exit code by now.
    const failed = !watching && (this.#failed || !!process.exitCode)
    return this.run.end(failed, this.#excused && { failure: this.#excused })
  }

  #enqueueFile({ file = '' }: NodeTestData): void {
    // When watching, Node queues a changed file again within the run, and nothing tells its two sets of results apart.
    if (this.#files.has(file))
      this.run.note('watch', `${this.run.nameOf(file)} changed during the run, which counts it twice.`)
    this.#files.set(file, false)
  }

  #nameOf(data: NodeTestData): string {
    return data.name === data.file ? this.run.nameOf(data.name) : data.name
  }

  #start(data: NodeTestData): void {
    this.#started.splice(data.nesting)
    const parent = this.#started.at(-1)
    if (parent) parent.isGroup = true
    this.#started.push({ name: this.#nameOf(data), isGroup: false })
  }

  #result(data: NodeTestData, failed: boolean): void {
    const { nesting, skip, todo, file, details = {} } = data
    const [own] = this.#started.splice(nesting)
    const path = this.#started.map(({ name }) => name)
    const excuse = skip ?? todo
    const status: Status =
      skip !== undefined ? 'skip' : todo !== undefined ? 'todo' : failed ? 'fail' : 'pass'
    const crash = details.error && isFile(data) ? this.#logs.takeCrash() : undefined
    const ending = {
      status,
      failedIn: failedInOf(data),
      // One with no body passes too, but it has no reason.
      passes: (status === 'todo' && !failed && typeof todo === 'string') || undefined,
      reason: typeof excuse === 'string' ? excuse : undefined,
      duration: details.duration_ms,
      failure: crash ?? (details.error && failureOf(details.error, data)),
      file,
    }
    if (todo === undefined) this.#excused ??= ending.failure
    if (own?.isGroup) {
      this.#logs.before(data, 'group')
      this.run.leave([...path, own.name], { ...ending, kind: details.type === 'suite' ? 'suite' : undefined })
    } else if (status !== 'pass' || !this.#isEmpty(data)) {
      const attempts = (details.passed_on_attempt ?? details.attempt ?? 0) + 1
      if (data.testId) this.run.enter(path)
      this.#logs.before(data, 'test')
      this.run.test(path, this.#nameOf(data), { ...ending, attempts })
    }
  }

  /** Node counts a file in which no test matched as one that passed. In a rerun, that is our filter's doing. */
  #isEmpty(data: NodeTestData): boolean {
    return data.details?.type === 'suite' || (isFile(data) && !!attached()?.rerun)
  }

  #diagnostic({ message = '', nesting, file }: NodeTestData): void {
    if (nesting === 0 && TOTAL.test(message)) this.complete ||= message.startsWith('duration_ms')
    else if (nesting === 0 && LATE_ERROR.test(message)) this.run.error(message.replace(LATE_ERROR, ''))
    else if (nesting === 0 && !file) this.run.note('runner', message)
    else this.run.log(message, 'comment')
  }
}
