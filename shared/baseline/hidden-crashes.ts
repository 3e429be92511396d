import type { Fault, RunEvent } from '../events.js'
import { isOwnCode, parseFrame } from '../failure/frames.js'
import type { Project } from '../files/project-files.js'
import { isUncaughtError } from '../producers/mocha.js'
import {
  howFileDied,
  lateErrorIn,
  testsDeclaredIn,
  WHY_UNREPORTED,
} from '../producers/node-test/unreported-crashes.js'
import type { FailedTest } from '../state/state.js'
import { isSourceFile } from '../text/source-file.js'
import type { Baseline } from './test-recorder.js'

// Crashes that a runner did not report as such, so that allowing known failures would let them through.

/**
 * Finds test files that died part-way. Such a file still declares a test of the baseline that did not report, and
 * declares it after its last failed test.
 */
export class StoppedFiles {
  /** The names of the baseline's tests and groups that this run has not had. */
  readonly #unseen = new Set<string>()

  constructor(baseline: Baseline) {
    for (const { path, name } of baseline) for (const each of [...path, name]) this.#unseen.add(each)
  }

  follow(event: RunEvent): void {
    if ('name' in event) this.#unseen.delete(event.name)
  }

  find(failures: readonly FailedTest[], project: Project): Fault[] {
    if (this.#unseen.size === 0) return []
    return Array.from(failedNamesByFile(failures)).flatMap(([file, failed]): Fault[] => {
      const declared = testsDeclaredIn(project.linesOf(file) ?? [])
      const lastFailure = declared.findLastIndex((name) => failed.has(name))
      const firstLost = declared.findIndex((name) => this.#unseen.has(name))
      if (lastFailure < 0 || firstLost < lastFailure) return []
      const message = `${project.show(file)} stopped early: it still has the test "${declared[firstLost]}", which did not report`
      return [{ code: 'too-few', message, hint: WHY_UNREPORTED }]
    })
  }
}

/** A crash that stands as a failed test is no known failure, even if the baseline has it too. */
export function crashReportedAs({ name, failure, failedIn }: FailedTest): Fault | undefined {
  const error = isUncaughtError(name) ? (failure?.message ?? name) : lateErrorIn(failure)
  if (error) return { code: 'error', message: `an error outside any test is never allowed: ${error}` }
  const how =
    failedIn === 'process' ? (howFileDied(failure) ?? 'died') : isSourceFile(name) && howFileDied(failure)
  return how ? { code: 'exit', message: `${name} ${how}, and a crash is never allowed` } : undefined
}

/** The names of the failed tests and of their groups, by each file that may declare them. */
function failedNamesByFile(failures: readonly FailedTest[]): Map<string, Set<string>> {
  const byFile = new Map<string, Set<string>>()
  for (const { path, name, failure } of failures) {
    const frames = failure?.stack?.split('\n').map((frame) => parseFrame(frame).location) ?? []
    for (const place of [failure?.location, ...frames]) {
      if (!place || !isOwnCode(place)) continue
      const names = byFile.get(place.file) ?? new Set()
      for (const each of [...path, name]) names.add(each)
      byFile.set(place.file, names)
    }
  }
  return byFile
}
