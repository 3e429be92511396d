import { inspect } from 'node:util'
import { fromLive } from '../../../shared/diff/from-live.js'
import type { Status } from '../../../shared/events.js'
import type { Draft } from '../../../shared/failure/draft.js'
import { splitStack } from '../../../shared/failure/frames.js'
import { draftFromError, failureFrom } from '../../../shared/failure/from-error.js'
import { readQunitMessage } from '../../../shared/producers/qunit.js'
import { namePattern } from '../../../shared/run/rerun/selection.js'
import { acceptedOffer, acceptedSelection } from '../hand-over/offer.js'
import { STDERR } from '../process/real-process.js'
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

export function followQunit(qunit: Qunit, run: RunnerRun): void {
  // Unless it was given a reporter, QUnit printed TAP, and runs that were saved from that have its names.
  const isNamedAsInTap = !!acceptedOffer()?.attached
  const groupOf = ({ fullName }: QunitTest) => (isNamedAsInTap ? [] : fullName.slice(0, -1).filter(Boolean))
  const nameOf = ({ fullName, name }: QunitTest) =>
    isNamedAsInTap ? fullName.filter(Boolean).join(' > ') : name
  const watching = process.argv.includes('--watch') || process.argv.includes('-w')
  let drafts: Draft[] = []
  let aborted = false

  narrow(qunit)
  run.groupsAre('suite')
  qunit.on('runStart', ({ testCounts }) => {
    run.capture('stdout', (text) => {
      aborted ||= watching && ABORTING.test(text)
      run.logFrom('stdout', text)
    })
    run.capture('stderr')
    run.reportOnExit()
    noteFilter(run, qunit.config.filter || qunit.config.module)
    run.plan(testCounts.total, 'tests')
  })
  qunit.on('testStart', (test) => {
    run.enter(groupOf(test))
    run.setLogOwner('test')
    run.testStarted('test', [...groupOf(test), nameOf(test)])
  })
  // Only this older callback says whether an assertion was negated, and it has the values before they change.
  qunit.log((assertion) => {
    if (!assertion.result) drafts.push(draftOf(assertion))
  })
  qunit.on('testEnd', (test) => {
    if (test.status === 'failed' && drafts.length === 0)
      drafts = [{ message: 'it is marked todo, but all its assertions passed' }]
    const failure = failureFrom(drafts)
    drafts = []
    run.setLogOwner(undefined)
    run.testEnded('test')
    run.test(groupOf(test), nameOf(test), { status: STATUSES[test.status], duration: test.runtime, failure })
  })
  qunit.on('runEnd', ({ status }) => {
    if (aborted) run.cutShort('QUnit stopped before its last test')
    if (watching) run.watches(WAITING)
    void run.end(status === 'failed')
  })
  try {
    qunit.on('error', (error) => {
      // QUnit fails the run for an error after its last test too, and leaves it to the reporter to show.
      if (run.ended) STDERR.write(`An error after the last test: ${inspect(error)}\n`)
      else run.error('an error outside any test', { failure: failureFrom([draftFromError(error)]) })
    })
  } catch {
    // Before 2.17 there is no such event, and the error fails a test of its own.
  }
}

/** For a rerun. QUnit's filter sees `cart > sums: adds`, or `: adds` for a test in no module. */
function narrow({ config }: Qunit): void {
  const selection = acceptedSelection('qunit')
  if (!selection) return
  const wanted = selection.wanted.flatMap((each) => {
    const names = each.names.flatMap((name) => name.split(' > '))
    return [
      { ...each, names },
      { ...each, names: ['', ...names] },
    ]
  })
  const pattern = namePattern({ ...selection, wanted }, '(?: > |: )')
  if (pattern) Object.assign(config, { filter: `/${pattern}/`, failOnZeroTests: false })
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
