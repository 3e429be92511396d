import { Causes } from '../../../shared/causes/causes.js'
import type { Finding } from '../../../shared/causes/evidence.js'
import type { GroupEndEvent, Outcome, OutputEvent, RunEvent } from '../../../shared/events.js'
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
  /** The input says whose they are. Otherwise they only came before the test. */
  owned = true

  add({ text, owner }: OutputEvent): void {
    this.owned &&= !!owner
    for (const line of text.split('\n')) this.lines.push(line)
    if (this.lines.length <= 2 * MAX_LOG_LINES) return
    this.dropped += this.lines.length - MAX_LOG_LINES
    this.lines = this.lines.slice(-MAX_LOG_LINES)
  }
}

interface GroupInProgress {
  name: string
  /** The index of its first test. */
  from: number
  logs?: Logs
}

/** All that there is to browse of one run: its causes, and every test with its logs. */
export class Catalog {
  readonly run: RunState
  readonly causes = new Causes()
  readonly tests: TestRecord[] = []
  /** Goes up when the causes change. */
  revision = 0
  /** What has been written since the last test. */
  unclaimed: Logs | undefined
  readonly #groups: GroupInProgress[] = []
  readonly #records = new Map<Finding, TestRecord>()

  constructor(run: RunState) {
    this.run = run
  }

  add(event: RunEvent, change: RunChange): void {
    const { failed, excused, withdrawn } = change
    if (this.causes.follow(change) || excused || withdrawn || event.type === 'run-end') this.revision++
    if (withdrawn) this.unclaimed = this.tests.pop()?.logs
    for (const finding of excused ?? []) this.#excuse(finding)

    if (failed) this.#records.set(failed, this.#addTest(failed, failed))
    else if (event.type === 'test') this.#addTest(event)

    if (event.type === 'output') this.#addOutput(event)
    else if (event.type === 'group-start') this.#groups.push({ name: event.name, from: this.tests.length })
    else if (event.type === 'group-end') this.#endGroup(event)
    else if (event.type === 'run-end') this.#addLogs([], this.#claim())
  }

  #addTest({ name, path, status, reason, duration, file }: Outcome, failed?: FailedTest): TestRecord {
    const record = { name, path, status, reason, duration, file, failed, logs: this.#claim() }
    this.tests.push(record)
    return record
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
    // A subtest may learn its name only from its closing point.
    for (const test of group.name === name ? [] : this.tests.slice(group.from)) {
      if (test.path.length > path.length) test.path = test.path.with(path.length, name)
    }
    this.#addLogs([...path, name], group.logs)
    this.#addLogs([...path, name], this.#claim())
  }

  #addLogs(path: Outcome['path'], logs: Logs | undefined): void {
    if (logs?.lines.some((line) => line.trim())) this.tests.push({ name: '(output)', path, logs })
  }

  #claim(): Logs | undefined {
    const logs = this.unclaimed
    this.unclaimed = undefined
    return logs
  }

  #excuse(finding: Finding): void {
    const record = this.#records.get(finding)
    if (record) record.status = 'todo'
  }
}
