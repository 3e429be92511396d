import type { Failure, Path, Status } from '../../shared/events.js'
import type { Draft } from '../../shared/failure/diagnostics.js'
import { draftFromError, failureFrom } from '../../shared/failure/from-error.js'
import { readPrettyFormat } from '../../shared/failure/printed/pretty-format.js'
import { plural } from '../../shared/text/words.js'
import type { HostRun } from './host-run.js'
import { Lanes } from './lanes.js'

interface VitestError {
  expected?: unknown
  actual?: unknown
  stacks?: { method: string; file: string; line: number; column: number }[]
}

export interface VitestModule {
  type: 'module'
  id: string
  moduleId: string
  children: { allTests(): Iterable<VitestCase> }
  errors(): VitestError[]
  diagnostic(): { duration: number }
}

export interface VitestSuite {
  type: 'suite'
  name: string
  module: VitestModule
  parent: VitestSuite | VitestModule
  errors(): VitestError[]
}

export interface VitestCase extends Omit<VitestSuite, 'type' | 'errors'> {
  id: string
  options: { mode: string }
  result(): { state: string; errors?: VitestError[]; note?: string }
  diagnostic(): { duration: number; retryCount: number } | undefined
}

export interface VitestLog {
  content: string
  type: string
  taskId?: string
}

const STATUSES: Record<string, Status> = { passed: 'pass', failed: 'fail' }
const VITESTS_OWN = [
  'stacks',
  'stackStr',
  'runnerError',
  'nameStr',
  'constructor',
  'toString',
  'toJSON',
  'ok',
  'diffOptions',
  'type',
  '__vitest_test_syntax_error__',
  'VITEST_TEST_NAME',
  'VITEST_TEST_PATH',
  'VITEST_AFTER_ENV_TEARDOWN',
]

export class VitestAdapter {
  readonly #run: HostRun
  readonly #lanes = new Lanes()
  /** Logs come ahead of results, so each waits for its test. */
  readonly #logs = new Map<string, VitestLog[]>()
  #uncollected: number
  #tests = 0

  constructor(run: HostRun, files: number) {
    this.#run = run
    this.#uncollected = files
    run.plan(files, 'groups')
  }

  moduleCollected(module: VitestModule): void {
    this.#tests += Array.from(module.children.allTests()).length
    if (--this.#uncollected === 0) this.#run.plan(this.#tests, 'tests')
  }

  enter(group: VitestModule | VitestSuite): void {
    this.#lanes.add(moduleOf(group).id, () => this.#run.enter(this.#pathOf(group)))
  }

  log(log: VitestLog): void {
    const key = log.taskId ?? ''
    if (!this.#logs.get(key)?.push(log)) this.#logs.set(key, [log])
  }

  caseResult(test: VitestCase): void {
    this.#lanes.add(test.module.id, () => {
      const { state, errors = [], note } = test.result()
      const { duration, retryCount = 0 } = test.diagnostic() ?? {}
      const path = this.#pathOf(test.parent)
      this.#run.enter(path)
      this.#printLogs((id) => id === test.id || test.id.startsWith(`${id}_`))
      if (retryCount > 0) this.#run.log(`"${test.name}" took ${plural(retryCount + 1, 'attempt')}`, 'comment')
      const status = STATUSES[state] ?? (test.options.mode === 'todo' ? 'todo' : 'skip')
      const failure = status === 'fail' ? failureOf(retryCount > 0 ? errors.slice(-1) : errors) : undefined
      this.#run.test(path, test.name, { status, reason: note, duration, failure })
    })
  }

  leave(group: VitestModule | VitestSuite): void {
    const { id } = moduleOf(group)
    const step = () => {
      const duration = group.type === 'module' ? group.diagnostic().duration : undefined
      if (group.type === 'module') this.#printLogs((taskId) => taskId === id || taskId.startsWith(`${id}_`))
      this.#run.leave(this.#pathOf(group), { duration, failure: failureOf(group.errors()) })
    }
    this.#lanes.add(id, step, group.type === 'module')
  }

  end(unhandled: VitestError[], reason: string): Promise<unknown> {
    this.#lanes.drain()
    this.#run.enter([])
    this.#printLogs(() => true)
    for (const error of unhandled) this.#run.error('an unhandled error', failureOf([error]))
    return this.#run.end(reason !== 'passed')
  }

  #printLogs(wanted: (taskId: string) => boolean): void {
    for (const [id, logs] of this.#logs) {
      if (!wanted(id)) continue
      this.#logs.delete(id)
      for (const { content, type } of logs) this.#run.log(content, type === 'stderr' ? type : 'log')
    }
  }

  #pathOf(group: VitestModule | VitestSuite): Path {
    return group.type === 'module'
      ? [this.#run.nameOf(group.moduleId)]
      : [...this.#pathOf(group.parent), group.name]
  }
}

const moduleOf = (group: VitestModule | VitestSuite) => (group.type === 'module' ? group : group.module)

const failureOf = (errors: VitestError[]): Failure | undefined => failureFrom(errors.map(draftOf))

/** vitest has printed the values already, and has mapped the stack back to the sources. */
function draftOf({ expected, actual, ...error }: VitestError): Draft {
  const draft = draftFromError(error, VITESTS_OWN)
  const frames = error.stacks?.map(
    ({ method, file, line, column }) => `${method || '<anonymous>'} (${file}:${line}:${column})`,
  )
  const printed =
    typeof expected === 'string' &&
    typeof actual === 'string' &&
    (expected !== 'undefined' || actual !== 'undefined')
  return {
    ...draft,
    ...(frames?.length && { stack: frames.join('\n') }),
    ...(printed && readPrettyFormat({ message: draft.message, expected, actual })),
  }
}
