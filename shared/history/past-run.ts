import { type RecordedTest, TestRecorder } from '../baseline/test-recorder.js'
import type { GroupEndEvent, RunEvent } from '../events.js'
import type { RunChange, RunState } from '../state/state.js'
import type { CodeVersion } from './code-version.js'

/** What history needs of one run. */
export interface PastRun {
  readonly code: CodeVersion
  readonly tests: readonly RecordedTest[]
  /** How the tests were started. Runs are compared only with those that have the same. */
  readonly command?: readonly string[] | undefined
}

const UPDATED = /^\d+ snapshots? updated/m

/**
 * Lists a run's tests as a baseline does, and its groups as if they were tests too. A group can fail by itself, as
 * when its hook throws, so history has to know of the runs in which it did not.
 */
export class PastRunRecorder {
  readonly #recorder = new TestRecorder()
  /** How many of the open groups, from the outermost, hold a result that has a time. */
  #groupsWithTimes = 0

  #updatedSnapshots = false

  follow(event: RunEvent, change: RunChange): void {
    if (event.type === 'output' && event.topic === 'snapshots')
      this.#updatedSnapshots ||= UPDATED.test(event.text)
    this.#recorder.follow(event, change)
    if (event.type === 'group-start')
      this.#groupsWithTimes = Math.min(this.#groupsWithTimes, event.path.length)
    if (event.type === 'group-end' && !change.failed && !event.unfinished) this.#addGroup(event)
    if ('duration' in event && 'path' in event) this.#groupsWithTimes = event.path.length
  }

  /** A test that the runner cancelled has no result of its own, so it is left out like a skipped one. */
  tests({ failures, partial }: RunState): RecordedTest[] {
    // Such a run made its own tests pass.
    if (this.#updatedSnapshots) return []
    // In a rerun, a test pays for the warming up that others did before.
    const isTimed = !partial?.includes('rerun')
    const wasCancelled = ({ failureIndex }: RecordedTest) =>
      failureIndex !== undefined && failures[failureIndex]?.failure?.cancelled
    return this.#recorder
      .tests(failures)
      .map((test) => (wasCancelled(test) ? { ...test, status: 'skip' as const } : test))
      .map((test) => (isTimed ? test : { ...test, duration: undefined }))
  }

  /** Its time counts only if nothing in it has one, as in node-tap, where a test is a group of assertions. */
  #addGroup({ duration, ...group }: GroupEndEvent): void {
    const isTimed =
      duration !== undefined && group.status === 'pass' && this.#groupsWithTimes <= group.path.length
    // A failure in it is that test's, and not the group's own.
    const status = group.status === 'fail' ? 'pass' : group.status
    this.#recorder.follow({ ...group, type: 'test', status, ...(isTimed && { duration }) }, {})
  }
}
