import type { EventEmitter } from 'node:events'
import { isContainer, isString } from '../../shared/diff/value.js'
import { readAssertMessage } from '../../shared/failure/assert-message.js'
import type { Draft } from '../../shared/failure/diagnostics.js'
import { draftFromError, failureFrom } from '../../shared/failure/from-error.js'
import { readPrinted } from '../../shared/failure/printed/read.js'
import { messageOf } from '../../shared/text/words.js'
import type { HostRun } from './host-run.js'

interface Runnable {
  title: string
  duration?: number
  titlePath(): string[]
}

export interface MochaRunner extends EventEmitter {
  total: number
  isParallelMode?(): boolean
}

const MOCHAS_OWN = ['uncaught', 'multiple', 'timeout', 'file', '__type']

export function followMocha(runner: MochaRunner, run: HostRun): void {
  const groupOf = (test: Runnable) => test.titlePath().slice(0, -1)

  function draftOf(error: unknown): Draft {
    const draft = draftFromError(error, MOCHAS_OWN)
    return runner.isParallelMode?.() ? { ...draft, ...revive(draft, messageOf(error)) } : draft
  }

  runner.once('start', () => {
    run.shareProcess(['stdout', 'stderr'])
    run.plan(runner.total, 'tests')
  })
  // A suite that comes from a worker has its title, and no path.
  runner.on('suite', ({ title }: Runnable) => title && run.enter([...run.state.running, title]))
  runner.on(
    'suite end',
    ({ title }: Runnable) => title && run.state.running.at(-1) === title && run.leave(run.state.running),
  )
  runner.on('pass', (test: Runnable) =>
    run.test(groupOf(test), test.title, { status: 'pass', duration: test.duration }),
  )
  runner.on('pending', (test: Runnable) => run.test(groupOf(test), test.title, { status: 'skip' }))
  runner.on('retry', (test: Runnable, error: unknown) => {
    run.log(`retrying "${test.title}" after: ${messageOf(error).split('\n')[0]}`, 'comment')
  })
  // A hook that fails comes here too, and mocha counts it as a failed test.
  runner.on('fail', (test: Runnable, error: unknown) => {
    run.test(groupOf(test), test.title, {
      status: 'fail',
      duration: test.duration,
      failure: failureFrom([draftOf(error)]),
    })
  })
}

/** A worker sends its values as JSON or as text. Node's assert has a better account of them in its message. */
function revive(draft: Draft, message: string): Draft {
  const { expected, actual } = draft
  const asserted = readAssertMessage(message)
  if (asserted?.expected) return asserted
  if (!isString(expected) || !isString(actual)) return {}
  const [wanted, got] = [expected, actual].map(({ text }) => readPrinted(text, { lenient: true }))
  return wanted && got && isContainer(wanted) && !message.includes("expected '")
    ? { expected: wanted, actual: got }
    : {}
}
