import { areEqual } from '../../shared/diff/equality.js'
import { fromLive } from '../../shared/diff/from-live.js'
import { contains, isContainer } from '../../shared/diff/value.js'
import type { Status } from '../../shared/events.js'
import type { Draft } from '../../shared/failure/diagnostics.js'
import { splitStack } from '../../shared/failure/frames.js'
import { failureFrom } from '../../shared/failure/from-error.js'
import { readReadyDiff } from '../../shared/failure/ready-diff.js'
import { stripSequences } from '../../shared/terminal/clean.js'
import { plural } from '../../shared/words.js'
import type { HostRun } from './host-run.js'
import { Lanes } from './lanes.js'

interface Compared {
  expected?: unknown
  actual?: unknown
}

interface JestCase {
  title: string
  ancestorTitles: string[]
  status: string
  duration?: number | null
  invocations?: number
  failureMessages: string[]
  failureDetails?: ({ matcherResult?: Compared } | undefined)[]
}

export interface JestFile {
  testResults: JestCase[]
  console?: { message: string; type: string }[]
  testExecError?: { message?: string; stack?: string | null }
  failureMessage?: string | null
  perfStats?: { runtime?: number }
}

export interface JestTotals {
  numTotalTestSuites: number
  wasInterrupted?: boolean
  runExecError?: { message?: string }
  snapshot?: { failure?: boolean }
}

const STATUSES: Record<string, Status> = { passed: 'pass', failed: 'fail', todo: 'todo' }
const EQUALITY =
  /^(?:Error: )?expect\(received\)(?:\.(?:resolves|rejects))?\.(toBe|toEqual|toStrictEqual)\(expected\).*/
const DIFF_LEGEND = /^- (?:Expected|Snapshot).*\n\+ Received.*\n\n/m

export class JestAdapter {
  readonly #run: HostRun
  readonly #lanes = new Lanes()

  constructor(run: HostRun, { numTotalTestSuites }: JestTotals) {
    this.#run = run
    // For a single file, jest prints logs itself instead of handing them over.
    run.shareProcess(['stdout'])
    run.plan(numTotalTestSuites, 'groups')
  }

  fileStart(path: string): void {
    this.#lanes.add(path, () => this.#run.enter([this.#run.nameOf(path)]))
  }

  fileEnd(path: string, result: JestFile): void {
    this.#lanes.add(path, () => this.#report(this.#run.nameOf(path), result), true)
  }

  end({ numTotalTestSuites, wasInterrupted, runExecError, snapshot }: JestTotals): Promise<unknown> {
    this.#lanes.drain()
    if (runExecError) this.#run.error(runExecError.message ?? 'jest could not run the tests')
    return this.#run.end(numTotalTestSuites > 0 && !!(wasInterrupted || snapshot?.failure))
  }

  #report(
    file: string,
    { testResults, console = [], testExecError, failureMessage, perfStats }: JestFile,
  ): void {
    const run = this.#run
    run.enter([file])
    for (const { message, type } of console)
      run.log(message, type === 'error' || type === 'warn' ? 'stderr' : 'log')
    for (const {
      title,
      ancestorTitles,
      status,
      duration,
      invocations = 1,
      failureMessages,
      failureDetails,
    } of testResults) {
      const path = [file, ...ancestorTitles]
      run.enter(path)
      if (invocations > 1) run.log(`"${title}" took ${plural(invocations, 'attempt')}`, 'comment')
      const failure = failureFrom(
        failureMessages.map((text, at) => draftOf(text, failureDetails?.[at]?.matcherResult)),
      )
      run.test(path, title, { status: STATUSES[status] ?? 'skip', duration: duration ?? undefined, failure })
    }
    const error =
      testExecError &&
      (testExecError.stack || testExecError.message || failureMessage || 'the file failed to run')
    run.leave([file], {
      duration: perfStats?.runtime,
      failure: error ? failureFrom([draftOf(error)]) : undefined,
    })
  }
}

function draftOf(text: string, compared?: Compared): Draft {
  const [draft = {}, ...causes] = stripSequences(text)
    .split(/^\s*\[cause\]: /m)
    .map((part, at) => readError(part, at === 0 ? compared : undefined))
  const told = causes.filter(({ message }) => message?.split('\n')[0] !== draft.message?.split('\n')[0])
  return {
    ...draft,
    cause: told.reduceRight<Draft | undefined>((cause, outer) => ({ ...outer, cause }), undefined),
  }
}

function readError(text: string, compared: Compared | undefined): Draft {
  const { header, frames } = splitStack(text)
  const stack = frames.join('\n')
  const operator = EQUALITY.exec(header)?.[1]
  if (operator && compared) {
    const [expected, actual] = [fromLive(compared.expected), fromLive(compared.actual)]
    // Only jest can judge `expect.any()` and its kin, and a worker may have sent the values as JSON.
    const hasMatcher = contains(
      expected,
      (part) =>
        isContainer(part) &&
        part.members.some(({ key }) => key && !isContainer(key) && key.text === 'inverse'),
    )
    if (!hasMatcher && (!areEqual(expected, actual) || !DIFF_LEGEND.test(header)))
      return { operator, expected, actual, stack }
  }
  const legend = DIFF_LEGEND.exec(header)
  if (!legend) return { message: header.replace(/^Error: /, ''), stack }
  const lines = header.slice(legend.index + legend[0].length).split('\n')
  const message = operator
    ? undefined
    : header
        .slice(0, legend.index)
        .replace(/^Error: /, '')
        .trim()
  return { message, operator, stack, ...readReadyDiff(lines, { minus: 'expected', margin: 2 }) }
}
