import type { CodeVersion } from './code-version.js'
import type { Result } from './timelines.js'

export interface Flakiness {
  failures: number
  retries: number
  /** It passed on a retry, or both passed and failed on the same code. Otherwise edits may have been the cause. */
  isCertain: boolean
}

export interface FlakyOptions {
  /**
   * The runs are one person's, so a new commit is an edit like any other. In CI every run has a commit of its own,
   * and no test could be flaky by that rule.
   */
  commitsAreEdits: boolean
}

interface Trial {
  failed: boolean
  code: CodeVersion
}

/** Nothing if the test is not flaky. `results` and `versions` have a place for each run. */
export function flakinessOf(
  results: readonly (Result | undefined)[],
  versions: readonly CodeVersion[],
  options: FlakyOptions,
): Flakiness | undefined {
  const count = (wanted: Result) => results.filter((result) => result === wanted).length
  const [failures, retries] = [count('fail'), count('retried')]
  if (retries > 0) return { failures, retries, isCertain: true }
  if (failures === 0) return undefined

  const trials = results.flatMap((result, run): Trial[] =>
    result ? [{ failed: result === 'fail', code: versions[run] ?? {} }] : [],
  )
  const changes = trials.flatMap((now, at) => {
    const before = trials[at - 1]
    return before && before.failed !== now.failed ? [{ before: before.code, now: now.code }] : []
  })
  const isCertain = passedAndFailedOnSameCode(trials)
  const suspect = isCertain ? changes : changes.filter(({ before, now }) => !wasEdited(before, now, options))
  return suspect.length > 1 ? { failures, retries, isCertain } : undefined
}

const isKnown = ({ commit, edits }: CodeVersion) => !!(commit || edits)

function wasEdited(before: CodeVersion, now: CodeVersion, { commitsAreEdits }: FlakyOptions): boolean {
  if (!isKnown(before) || !isKnown(now)) return false
  return before.edits !== now.edits || (commitsAreEdits && before.commit !== now.commit)
}

function passedAndFailedOnSameCode(trials: readonly Trial[]): boolean {
  const keyOf = ({ code }: Trial) => `${code.commit} ${code.edits}`
  const failedOn = new Set(trials.filter(({ failed, code }) => failed && isKnown(code)).map(keyOf))
  return trials.some((trial) => !trial.failed && failedOn.has(keyOf(trial)))
}
