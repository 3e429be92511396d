import type { Path, Status } from '../../../shared/events.js'
import { appendTo } from '../../../shared/lists.js'
import { noteFocus, noteHeap } from '../results/common-notes.js'
import { ReportQueue } from '../results/report-queue.js'
import type { RunnerRun } from '../results/runner-run.js'
import { failureOf, lastAttemptOf } from './failures.js'
import type { VitestCase, VitestGroup, VitestLog, VitestModule, VitestSuite } from './types.js'

type VitestChild = VitestSuite | VitestCase

const STATUSES: Record<string, Status> = { passed: 'pass', failed: 'fail' }

/** The files, suites, tests and logs of one vitest run, put in an order that can be read. */
export class VitestResults {
  /** The path of each file that has ended, by its name. */
  readonly files = new Map<string, string>()
  readonly fileCount: number
  readonly #run: RunnerRun
  readonly #onlyFailedLogs: boolean
  readonly #queue = new ReportQueue()
  /** Logs come ahead of results, so each waits for its test or group. */
  readonly #logs = new Map<string, VitestLog[]>()
  readonly #begun = new Set<string>()
  readonly #ended = new Set<string>()
  /** The children of each group that may still have to be reported, last first. */
  readonly #unreported = new Map<string, VitestChild[]>()
  #uncollected: number
  #tests = 0

  constructor(run: RunnerRun, files: number, onlyFailedLogs: boolean) {
    this.#run = run
    this.fileCount = this.#uncollected = files
    this.#onlyFailedLogs = onlyFailedLogs
    run.groupsAre('file', 'suite')
    run.plan(files, 'groups')
  }

  collected(module: VitestModule): void {
    if (module.task?.containsOnly) noteFocus(this.#run)
    this.#tests += Array.from(module.children.allTests()).length
    if (--this.#uncollected === 0) this.#run.plan(this.#tests, 'tests')
  }

  log(log: VitestLog): void {
    appendTo(this.#logs, log.taskId ?? '', log)
  }

  enter(group: VitestGroup): void {
    if (!this.#begin(group)) return
    const startTime = group.type === 'module' ? group.task?.result?.startTime : undefined
    this.#inTurn(group, () => {
      if (group.type === 'suite') this.#enterWithLogs(group.parent)
      this.#run.enter(this.#pathOf(group), startTime)
    })
  }

  testStart(test: VitestCase): void {
    if (!this.#begun.has(test.id)) this.#run.testStarted(test.id, [...this.#pathOf(test.parent), test.name])
  }

  test(test: VitestCase): void {
    this.#run.testEnded(test.id)
    if (this.#begin(test)) this.#inTurn(test.parent, () => this.#report(test))
  }

  leave(group: VitestGroup): void {
    if (this.#ended.has(group.id)) return
    this.#ended.add(group.id)
    this.enter(group)
    for (const child of group.children) if (stateOf(child) !== 'pending') this.#addWhole(child)
    this.#inTurn(group, () => this.#close(group), true)
  }

  /** Some `modules` have results and got no events, such as one that vitest 3 could not load. */
  drain(modules: VitestModule[] = []): void {
    for (const module of modules) if (module.state() in STATUSES) this.leave(module)
    this.#queue.drain()
    this.#run.enter([])
    for (const id of this.#logs.keys()) this.#printLogs(id, undefined, false)
  }

  /**
   * Marks a test or group as begun. False if it had begun already. On a busy machine vitest's calls come out of order,
   * but its tree is up to date. So earlier siblings that have ended are reported first.
   */
  #begin(entity: VitestGroup | VitestCase): boolean {
    if (this.#begun.has(entity.id)) return false
    this.#begun.add(entity.id)
    if (entity.type === 'module') return true
    const { parent } = entity
    this.enter(parent)
    const waiting = this.#unreported.get(parent.id) ?? Array.from(parent.children).reverse()
    this.#unreported.set(parent.id, waiting)
    for (let next = waiting.at(-1); next && next.id !== entity.id && hasEnded(next); next = waiting.at(-1)) {
      this.#addWhole(next)
      waiting.pop()
    }
    return true
  }

  #inTurn(group: VitestGroup, step: () => void, last = false): void {
    const ids = groupsDownTo(group).map(({ id }) => id)
    this.#queue.add(ids, step, last)
  }

  #addWhole(child: VitestChild): void {
    if (child.type === 'test') this.test(child)
    else this.leave(child)
  }

  #report(test: VitestCase): void {
    const { state, errors = [], note } = test.result()
    const { duration, retryCount = 0 } = test.diagnostic() ?? {}
    const status = STATUSES[state] ?? (test.options.mode === 'todo' ? 'todo' : 'skip')
    const attempts = retryCount + 1
    const recorded = retryCount > 0 ? test.task?.result?.attempts?.at(-1)?.errors : undefined
    // Only the list of all errors has its stacks mapped back to the sources.
    const last = recorded ? errors.slice(-recorded.length) : lastAttemptOf(errors, attempts)
    const failed = status === 'fail' ? last : []

    this.#enterWithLogs(test.parent)
    this.#printLogs(test.id, 'test', status === 'fail')
    for (const { type, message } of test.annotations?.() ?? [])
      this.#run.log(`${type}: ${message}`, 'comment', 'test')
    const path = this.#pathOf(test.parent)
    const file = test.module.moduleId
    this.#run.test(path, test.name, {
      status,
      reason: note,
      duration,
      failure: failureOf(failed),
      file,
      attempts,
    })
  }

  #close(group: VitestGroup): void {
    const path = this.#pathOf(group)
    const failure = failureOf(group.errors())
    if (this.#logs.has(group.id)) this.#run.enter(path)
    this.#printLogs(group.id, 'group', group.state() === 'failed')
    if (group.type === 'suite') {
      this.#run.leave(path, { failure, failedIn: 'hook', file: group.module.moduleId })
      return
    }
    // Logs that came after their test was reported are printed as the file's.
    for (const id of this.#logs.keys()) if (id.startsWith(`${group.id}_`)) this.#printLogs(id, 'group', false)
    const { duration, heap } = group.diagnostic()
    const name = this.#nameOf(group)
    const failedIn = Array.from(group.children).length > 0 ? 'hook' : 'file'
    this.#run.leave(path, { duration, failure, failedIn, file: group.moduleId })
    if (heap) noteHeap(this.#run, name, heap)
    this.files.set(name, group.moduleId)
  }

  /** Moves to a group, and prints what it has logged so far. */
  #enterWithLogs(group: VitestGroup): void {
    this.#run.enter(this.#pathOf(group))
    // Until a group has ended, nobody knows whether it fails.
    if (!this.#onlyFailedLogs) this.#printLogs(group.id, 'group', false)
  }

  #printLogs(id: string, owner: 'test' | 'group' | undefined, failed: boolean): void {
    const logs = this.#logs.get(id) ?? []
    this.#logs.delete(id)
    if (this.#onlyFailedLogs && !failed) return
    for (const { content, type } of logs) this.#run.log(content, type === 'stderr' ? type : 'log', owner)
  }

  #nameOf({ moduleId, project }: VitestModule): string {
    return this.#run.nameOf(moduleId, project.name)
  }

  #pathOf(group: VitestGroup): Path {
    return groupsDownTo(group).map((each) => (each.type === 'module' ? this.#nameOf(each) : each.name))
  }
}

const stateOf = (child: VitestChild) => (child.type === 'test' ? child.result().state : child.state())

/** A state is not enough, since a test has passed or failed before its hooks and its retries have run. */
const hasEnded = (child: VitestChild) =>
  child.task?.result?.duration !== undefined || (stateOf(child) === 'skipped' && child.options.mode !== 'run')

const groupsDownTo = (group: VitestGroup): VitestGroup[] =>
  group.type === 'module' ? [group] : [...groupsDownTo(group.parent), group]
