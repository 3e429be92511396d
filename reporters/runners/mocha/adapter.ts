import type { EventEmitter } from 'node:events'
import { isContainer, isString } from '../../../shared/diff/value.js'
import type { Failure, Status } from '../../../shared/events.js'
import type { Draft } from '../../../shared/failure/draft.js'
import { ownLocation } from '../../../shared/failure/frames.js'
import { draftFromError, failureFrom } from '../../../shared/failure/from-error.js'
import { readAssertMessage } from '../../../shared/failure/messages/node-assert.js'
import { readPrinted } from '../../../shared/failure/printed/read.js'
import { namePattern } from '../../../shared/run/rerun/selection.js'
import { sumOf } from '../../../shared/state/state.js'
import { messageOf } from '../../../shared/text/words.js'
import { acceptedOffer, acceptedSelection } from '../hand-over/offer.js'
import { noteFilter, noteFocus, WAITING } from '../results/common-notes.js'
import type { RunnerRun } from '../results/runner-run.js'
import { startBeside } from './beside.js'

interface Runnable {
  type?: 'test' | 'hook'
  title: string
  file?: string
  duration?: number
  titlePath(): string[]
  currentRetry?(): number | undefined
}

export interface MochaRunner extends EventEmitter {
  total: number
  suite?: { hasOnly?(): boolean }
  isParallelMode?(): boolean
  _abort?: boolean
}

export interface MochaOptions {
  reporterOption?: object
  /** The older name, which tools that wrap a reporter still use. */
  reporterOptions?: object
  color?: boolean
  fullTrace?: boolean
  failZero?: boolean
  bail?: boolean
  grep?: RegExp | string
  invert?: boolean
  watch?: boolean
}

const MOCHAS_OWN = ['uncaught', 'multiple', 'timeout', 'file', '__type']
const PLAIN_VALUE = /^(?:true|false|-?(?:0|[1-9]\d*)(?:\.\d+)?)$/

/** Our options, and those of mocha's own flags that mean the same. */
export function reporterOptionsOf(options: MochaOptions): object {
  const { color, fullTrace, reporterOption, reporterOptions } = options
  // If the command has attached us, the reporter's options were meant for the project's own.
  if (acceptedOffer()?.attached) return {}
  return { color, fullStack: fullTrace || undefined, ...(reporterOption ?? reporterOptions) }
}

/** Gives the function that ends the run. */
export function followMocha(
  runner: MochaRunner,
  options: MochaOptions,
  run: RunnerRun,
): (failures: number) => Promise<unknown> {
  narrow(options)
  const { failZero, watch, bail, grep } = options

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
    run.testEnded('test')
    run.test(path, title, { status, duration, failure, failedIn, file, attempts })
  }

  run.groupsAre('suite')
  noteFilter(run, grep)
  if (runner.suite?.hasOnly?.()) noteFocus(run)
  run.capture('stdout')
  run.capture('stderr')
  run.reportOnExit()
  runner.once('start', () => run.plan(runner.total, 'tests'))
  // A suite that comes from a worker has its title, and no path.
  runner.on('suite', ({ title }: Runnable) => title && run.enter([...run.state.running, title]))
  runner.on('suite end', ({ title, file }: Runnable) => {
    if (title && run.state.running.at(-1) === title) run.leave(run.state.running, { file })
  })
  runner.on('test', (test: Runnable) => {
    run.setLogOwner('test')
    // A worker's events come only once its file has ended.
    if (!runner.isParallelMode?.()) run.testStarted('test', test.titlePath())
  })
  runner.on('pass', (test: Runnable) => report(test, 'pass'))
  runner.on('pending', (test: Runnable) => report(test, 'skip'))
  runner.on('retry', (test: Runnable, error: unknown) => {
    run.log(`retrying "${test.title}" after: ${messageOf(error).split('\n')[0]}`, 'comment', 'test')
  })
  // A hook that fails comes here too, and mocha counts it as a failed test.
  runner.on('fail', (test: Runnable, error: unknown) =>
    report(test, 'fail', failureFrom([draftOf(error, test)])),
  )

  const beside = acceptedOffer()?.attached?.beside
  const finishBeside = beside && startBeside(beside, runner, options)

  return async (failures) => {
    if (finishBeside) await finishBeside(failures)
    if (watch && runner._abort) run.cutShort('a change cut the run short')
    const { pass, skip } = run.state.counts
    const ranAll =
      pass + skip + run.state.failures.filter(({ failedIn }) => !failedIn).length === runner.total
    if (bail && failures > 0 && !ranAll) run.cutShort('mocha bailed out')
    // mocha prints its own "waiting" line, so ours is needed only when the command prints the report.
    if (watch) run.watches(acceptedOffer() && WAITING)
    const noTests = failZero && sumOf(run.state.counts) === 0
    return run.end(failures > 0, noTests ? { message: 'no tests ran, and --fail-zero is set' } : {})
  }
}

/** For a rerun. mocha reads these options once it has made its reporter, and passes them on to its workers. */
function narrow(options: MochaOptions): void {
  const selection = acceptedSelection('mocha')
  const pattern = selection && namePattern(selection, ' ')
  if (pattern) Object.assign(options, { grep: new RegExp(pattern), invert: false })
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
