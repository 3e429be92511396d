import { inspect } from 'node:util'
import { fromLive } from '../../../shared/diff/from-live.js'
import type { Status } from '../../../shared/events.js'
import type { Draft } from '../../../shared/failure/draft.js'
import { splitStack } from '../../../shared/failure/frames.js'
import { draftFromError, failureFrom } from '../../../shared/failure/from-error.js'
import { readQunitMessage } from '../../../shared/producers/qunit.js'
import { namePattern } from '../../../shared/run/rerun/selection.js'
import { narrow } from '../hand-over/attachment.js'
import { attached } from '../hand-over/offer.js'
import { STDERR } from '../process/real-process.js'
import type { Host } from '../reporter/runner-side.js'
import { noteFilter, WAITING } from '../results/common-notes.js'
import type { RunnerRun } from '../results/runner-run.js'

interface Assertion {
  result: boolean
  message?: string
  actual?: unknown
  expected?: unknown
  negative?: boolean
  source?: string
}

interface QunitTest {
  name: string
  fullName: string[]
  status: 'passed' | 'failed' | 'skipped' | 'todo'
  runtime?: number
}

export interface Qunit {
  config: { filter?: string; module?: string; failOnZeroTests?: boolean }
  on(event: 'runStart', listener: (start: { testCounts: { total: number } }) => void): void
  on(event: 'testStart' | 'testEnd', listener: (test: QunitTest) => void): void
  on(event: 'error', listener: (error: unknown) => void): void
  on(event: 'runEnd', listener: (end: { status: string }) => void): void
  log(listener: (assertion: Assertion) => void): void
}

const STATUSES: Record<QunitTest['status'], Status> = {
  passed: 'pass',
  failed: 'fail',
  skipped: 'skip',
  todo: 'todo',
}

/** What QUnit's command prints as it drops the remaining tests. It has no event for that. */
const ABORTING = /^(?:Finishing current test and restarting|Stopping QUnit)\.\.\.$/m

export function followQunit(
  qunit: Qunit,
  run: RunnerRun,
  { isNamedAsInTap, guard }: { isNamedAsInTap: boolean } & Pick<Host, 'guard'>,
): void {
  const on = ((event: 'error', listener: () => void) => qunit.on(event, guard(listener))) as Qunit['on']
  const groupOf = ({ fullName }: QunitTest) => (isNamedAsInTap ? [] : fullName.slice(0, -1).filter(Boolean))
  const nameOf = ({ fullName, name }: QunitTest) =>
    isNamedAsInTap ? fullName.filter(Boolean).join(' > ') : name
  const watching = process.argv.includes('--watch') || process.argv.includes('-w')
  let drafts: Draft[] = []
  let aborted = false

  guard(narrowQunit)(qunit)
  run.groupsAre('suite')
  on('runStart', ({ testCounts }) => {
    run.capture('stdout', (text) => {
      aborted ||= watching && ABORTING.test(text)
      run.logFrom('stdout', text)
    })
    run.capture('stderr')
    run.reportOnExit()
    noteFilter(run, qunit.config.filter || qunit.config.module)
    run.plan(testCounts.total, 'tests')
  })
  on('testStart', (test) => {
    run.enter(groupOf(test))
    run.setLogOwner('test')
    run.testStarted('test', [...groupOf(test), nameOf(test)])
  })
  // Only this older callback says whether an assertion was negated, and it has the values before they change.
  qunit.log(guard((assertion) => assertion.result || drafts.push(draftOf(assertion))))
  on('testEnd', (test) => {
    if (test.status === 'failed' && drafts.length === 0)
      drafts = [{ message: 'it is marked todo, but all its assertions passed' }]
    const failure = failureFrom(drafts)
    drafts = []
    run.setLogOwner(undefined)
    run.testEnded('test')
    run.test(groupOf(test), nameOf(test), { status: STATUSES[test.status], duration: test.runtime, failure })
  })
  on('runEnd', ({ status }) => {
    if (aborted) run.cutShort('QUnit stopped before its last test')
    if (watching) run.watches(WAITING)
    void run.end(status === 'failed')
  })
  try {
    on('error', (error) => {
      // QUnit fails the run for an error after its last test too, and leaves it to the reporter to show.
      if (run.ended) STDERR.write(`An error after the last test: ${inspect(error)}\n`)
      else run.error('an error outside any test', { failure: failureFrom([draftFromError(error)]) })
    })
  } catch {
    // Before 2.17 there is no such event, and the error fails a test of its own.
  }
}

/** For a rerun. QUnit's filter sees `cart > sums: adds`, or `: adds` for a test in no module. */
function narrowQunit({ config }: Qunit): void {
  const { rerun } = attached() ?? {}
  const narrowing = rerun && narrow(rerun, { hasOwnFilter: !!config.filter, picksFiles: false })
  const wanted = narrowing?.names?.flatMap((each) => {
    const names = each.names.flatMap((name) => name.split(' > '))
    return [
      { ...each, names },
      { ...each, names: ['', ...names] },
    ]
  })
  if (wanted)
    Object.assign(config, { filter: `/${namePattern(wanted, '(?: > |: )')}/`, failOnZeroTests: false })
}

function draftOf(assertion: Assertion): Draft {
  const { message = '', actual, expected, negative, source = '' } = assertion
  const draft: Draft = { ...readQunitMessage(message), stack: splitStack(source).frames.join('\n') }
  // An expected `undefined` is a value too. Where nothing was compared, the key is missing.
  const compared =
    'expected' in assertion ? expected !== undefined || actual !== undefined || negative : actual
  if (!compared) return draft
  return {
    ...draft,
    expected: fromLive(expected),
    actual: fromLive(actual),
    ...(negative && { comparison: 'not-equal' }),
  }
}
