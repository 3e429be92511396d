import { isContainer, isString } from '../../../shared/diff/value.js'
import type { Failure, Status } from '../../../shared/events.js'
import type { Draft } from '../../../shared/failure/draft.js'
import { ownLocation } from '../../../shared/failure/frames.js'
import { draftFromError, failureFrom } from '../../../shared/failure/from-error.js'
import { readAssertMessage } from '../../../shared/failure/messages/node-assert.js'
import { readPrinted } from '../../../shared/failure/printed/read.js'
import { sumOf } from '../../../shared/state/state.js'
import { messageOf } from '../../../shared/text/words.js'
import { acceptedOffer } from '../hand-over/offer.js'
import type { Host } from '../reporter/runner-side.js'
import { noteFilter, noteFocus, WAITING } from '../results/common-notes.js'
import type { RunnerRun } from '../results/runner-run.js'
import { narrowMocha } from './narrow.js'
import type { MochaOptions, MochaRunner, Runnable } from './types.js'

const MOCHAS_OWN = ['uncaught', 'multiple', 'timeout', 'file', '__type']
const PLAIN_VALUE = /^(?:true|false|-?(?:0|[1-9]\d*)(?:\.\d+)?)$/

/** Gives the function that ends the run. */
export function followMocha(
  runner: MochaRunner,
  options: MochaOptions,
  run: RunnerRun,
  guard: Host['guard'],
): (failures: number) => Promise<unknown> {
  const { failZero, watch, bail, grep } = options
  /** Whether each open suite stops at its first failure, as after `this.bail(true)`. */
  const bails: boolean[] = []
  let suiteBailed = false
  const on = <Args extends unknown[]>(event: string, listener: (...args: Args) => unknown) =>
    runner.on(event, guard(listener) as () => void)
  guard(narrowMocha)(runner, options)

  function draftOf(error: unknown, { file }: Runnable): Draft {
    const fromWorker = runner.isParallelMode?.()
    const draft = placeInFile(
      draftFromError(fromWorker ? withPlainValuesRestored(error) : error, MOCHAS_OWN),
      file,
    )
    return fromWorker ? { ...draft, ...valuesFromWorker(draft, messageOf(error)) } : draft
  }

  function report(test: Runnable, status: Status, failure?: Failure): void {
    const { title, duration } = test
    const attempts = (test.currentRetry?.() ?? 0) + 1
    run.setLogOwner(undefined)
    // An error outside any test comes as a runnable of no type.
    const failedIn = test.type === 'hook' ? 'hook' : test.type ? undefined : 'process'
    const path = test.titlePath().slice(0, -1)
    // A hook outside any suite is for the tests of every file.
    const file = failedIn && path.length === 0 ? undefined : test.file
    suiteBailed ||= status === 'fail' && bails.includes(true)
    run.testEnded('test')
    run.test(path, title, { status, duration, failure, failedIn, file, attempts })
  }

  run.groupsAre('suite')
  noteFilter(run, grep)
  if (runner.suite?.hasOnly?.()) noteFocus(run)
  run.capture('stdout')
  run.capture('stderr')
  run.reportOnExit()
  on('suite', ({ _bail }: Runnable) => bails.push(!!_bail))
  on('suite end', () => bails.pop())
  runner.once('start', () => run.plan(runner.total, 'tests'))
  // A suite that comes from a worker has its title, and no path.
  on('suite', ({ title }: Runnable) => title && run.enter([...run.state.running, title]))
  on('suite end', ({ title, file }: Runnable) => {
    if (title && run.state.running.at(-1) === title) run.leave(run.state.running, { file })
  })
  on('test', (test: Runnable) => {
    run.setLogOwner('test')
    // A worker's events come only once its file has ended.
    if (!runner.isParallelMode?.()) run.testStarted('test', test.titlePath())
  })
  on('pass', (test: Runnable) => report(test, 'pass'))
  on('pending', (test: Runnable) => report(test, 'skip'))
  on('retry', (test: Runnable, error: unknown) => {
    run.log(`retrying "${test.title}" after: ${messageOf(error).split('\n')[0]}`, 'comment', 'test')
  })
  // A hook that fails comes here too, and mocha counts it as a failed test.
  on('fail', (test: Runnable, error: unknown) => report(test, 'fail', failureFrom([draftOf(error, test)])))

  return async (failures) => {
    if (watch && runner._abort) run.cutShort('a change cut the run short')
    const { pass, skip } = run.state.counts
    const ranAll =
      pass + skip + run.state.failures.filter(({ failedIn }) => !failedIn).length === runner.total
    if ((bail || suiteBailed) && failures > 0 && !ranAll) run.cutShort('mocha bailed out')
    // mocha prints its own "waiting" line, so ours is needed only when the command prints the report.
    if (watch) run.watches(acceptedOffer() && WAITING)
    const noTests = failZero && sumOf(run.state.counts) === 0
    return run.end(failures > 0, noTests ? { message: 'no tests ran, and --fail-zero is set' } : {})
  }
}

/** A timeout has no frame in the test, and ends its message with the file instead. */
function placeInFile(draft: Draft, file: string | undefined): Draft {
  if (!file || ownLocation(draft.stack?.split('\n'))) return draft
  return { ...draft, location: { file }, message: draft.message?.replace(` (${file})`, '') }
}

/** With `--parallel`, the values 1 and 2 arrive as '1' and '2'. In "expected 1 to equal 2" they have no quotes, so they were numbers. */
function withPlainValuesRestored(error: unknown): unknown {
  const { name, message, stack, expected, actual } = Object(error)
  const words: string[] = String(message).split(/[\s,:]+/)
  const wasPlain = (side: unknown) =>
    typeof side === 'string' && PLAIN_VALUE.test(side) && words.includes(side)
  if (!wasPlain(expected) || !wasPlain(actual)) return error
  return {
    ...Object(error),
    name,
    message,
    stack,
    expected: JSON.parse(expected),
    actual: JSON.parse(actual),
  }
}

/** With `--parallel`, compared objects arrive as printed text, and are parsed back. Node's assert prints them better in its message. */
function valuesFromWorker(draft: Draft, message: string): Draft {
  const { expected, actual } = draft
  const asserted = readAssertMessage(message)
  if (asserted?.expected) return asserted
  if (!isString(expected) || !isString(actual)) return {}
  const [wanted, got] = [expected, actual].map(({ text }) => readPrinted(text, { lenient: true }))
  return wanted && got && isContainer(wanted) && !message.includes("expected '")
    ? { expected: wanted, actual: got }
    : {}
}
