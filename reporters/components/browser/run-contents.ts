import { Causes } from '../../../shared/causes/causes.js'
import type { GroupEndEvent, Outcome, OutputEvent, RunEvent } from '../../../shared/events.js'
import { testList } from '../../../shared/state/revisable-list.js'
import type { FailedTest, RunChange, RunState } from '../../../shared/state/state.js'

const MAX_LOG_LINES = 2000

/** A test, or with no status the lines that a group wrote outside its tests. */
export interface TestRecord extends Pick<Outcome, 'name' | 'path' | 'reason' | 'duration' | 'file'> {
  status?: Outcome['status']
  failed?: FailedTest
  logs?: Logs
}

/** The last lines that were written for one test. */
export class Logs {
  lines: string[] = []
  dropped = 0
  /** True if the input says that the test wrote these lines. Otherwise we know only that they came before it. */
  owned = true

  add({ text, owner }: OutputEvent): void {
    this.owned &&= !!owner
    for (const line of text.split('\n')) this.lines.push(line)
    if (this.lines.length <= 2 * MAX_LOG_LINES) return
    this.dropped += this.lines.length - MAX_LOG_LINES
    this.lines = this.lines.slice(-MAX_LOG_LINES)
  }
}

/** All that there is to browse of one run: its causes, and every test with its logs. */
export class RunContents {
  readonly run: RunState
  readonly causes = new Causes()
  readonly #tests = testList<TestRecord>()
  readonly tests: readonly TestRecord[] = this.#tests.entries
  /** Goes up when the causes change. */
  revision = 0
  /** What has been written since the last test. */
  unclaimed: Logs | undefined
  /** For each open group, what it has written outside its tests. */
  readonly #groups: { logs?: Logs }[] = []

  constructor(run: RunState) {
    this.run = run
  }

  add(event: RunEvent, change: RunChange): void {
    const { failed, excused, withdrawn } = change
    if (this.causes.follow(change) || excused || withdrawn || event.type === 'run-end') this.revision++
    // The logs of a test that turned out to be a group go to the first test in it.
    for (const { logs } of this.#tests.revise(event, change)) this.unclaimed = logs

    if (failed) this.#addTest(failed, failed)
    else if (event.type === 'test') this.#addTest(event)

    if (event.type === 'output') this.#addOutput(event)
    else if (event.type === 'group-start') this.#groups.push({})
    else if (event.type === 'group-end') this.#endGroup(event)
    else if (event.type === 'run-end') this.#addLogs([], this.#claim())
  }

  #addTest({ name, path, status, reason, duration, file }: Outcome, failed?: FailedTest): void {
    this.#tests.add({ name, path, status, reason, duration, file, failed, logs: this.#claim() })
  }

  #addOutput(output: OutputEvent): void {
    if (output.explains || output.changes || output.topic || output.kind === 'warning') return
    const group = output.owner === 'group' && this.#groups[output.path.length - 1]
    if (group) {
      group.logs ??= new Logs()
      group.logs.add(output)
    } else {
      this.unclaimed ??= new Logs()
      this.unclaimed.add(output)
    }
  }

  #endGroup({ name, path }: GroupEndEvent): void {
    const group = this.#groups.pop()
    if (!group) return
    this.#addLogs([...path, name], group.logs)
    this.#addLogs([...path, name], this.#claim())
  }

  #addLogs(path: Outcome['path'], logs: Logs | undefined): void {
    if (logs?.lines.some((line) => line.trim())) this.#tests.add({ name: '(output)', path, logs })
  }

  #claim(): Logs | undefined {
    const logs = this.unclaimed
    this.unclaimed = undefined
    return logs
  }
}
