import { fromLive } from '../../shared/diff/from-live.js'
import type { Failure, Status } from '../../shared/events.js'
import type { Draft } from '../../shared/failure/diagnostics.js'
import { ownLocation } from '../../shared/failure/frames.js'
import { draftFromError, failureFrom } from '../../shared/failure/from-error.js'
import { WholeLines } from './capture.js'
import type { HostRun } from './host-run.js'

interface TestError extends Error {
  failureType?: string
  exitCode?: number | null
  signal?: string | null
}

interface Data {
  name: string
  nesting: number
  file?: string
  line?: number
  column?: number
  skip?: string | boolean
  todo?: string | boolean
  details?: { duration_ms?: number; type?: string; error?: TestError }
  message?: string
  success?: boolean
}

export interface NodeTestEvent {
  type: string
  data: Data
}

const TRAILER = /^(?:tests|suites|pass|fail|cancelled|skipped|todo|duration_ms) [\d.]+$/

export class NodeTestAdapter {
  readonly #run: HostRun
  /** The tests that have started and not ended. One becomes a group when another starts inside it. */
  readonly #started: { name: string; isGroup: boolean }[] = []
  /** Lines that the files wrote, which may come in pieces. */
  readonly #partial = { log: new WholeLines(), stderr: new WholeLines() }
  #failed = false
  /** The first error that a skip or a todo excused, which Node 20 still fails the run for. */
  #excused: Failure | undefined

  constructor(run: HostRun) {
    this.#run = run
  }

  event({ type, data }: NodeTestEvent): void {
    switch (type) {
      case 'test:start': {
        this.#started.splice(data.nesting)
        const parent = this.#started.at(-1)
        if (parent) parent.isGroup = true
        this.#started.push({ name: this.#nameOf(data), isGroup: false })
        break
      }
      case 'test:pass':
      case 'test:fail':
        this.#result(data, type === 'test:fail')
        break
      case 'test:stdout':
      case 'test:stderr':
        this.#output(data.message ?? '', type === 'test:stdout' ? 'log' : 'stderr')
        break
      case 'test:diagnostic':
        this.#diagnostic(data.message ?? '', data.nesting)
        break
      case 'test:summary':
        if (!data.file) this.#failed = data.success === false
    }
  }

  end(): Promise<unknown> {
    this.#output('\n', 'log')
    this.#output('\n', 'stderr')
    // Node 20 sends no summary, but has set its exit code by now.
    return this.#run.end(this.#failed || !!process.exitCode, this.#excused)
  }

  #nameOf({ name, file }: Data): string {
    return name === file ? this.#run.nameOf(name) : name
  }

  #result(data: Data, failed: boolean): void {
    const { nesting, skip, todo, details } = data
    const [own] = this.#started.splice(nesting)
    const path = this.#started.map(({ name }) => name)
    const excuse = skip ?? todo
    const status: Status =
      skip !== undefined ? 'skip' : todo !== undefined ? 'todo' : failed ? 'fail' : 'pass'
    const ending = {
      status,
      reason: typeof excuse === 'string' ? excuse : undefined,
      duration: details?.duration_ms,
      failure: details?.error && failureOf(details.error, data),
    }
    if (todo === undefined) this.#excused ??= ending.failure
    if (own?.isGroup) this.#run.leave([...path, own.name], ending)
    else if (details?.type !== 'suite' || status !== 'pass') this.#run.test(path, this.#nameOf(data), ending)
  }

  #output(text: string, kind: 'log' | 'stderr'): void {
    this.#run.log(this.#partial[kind].add(text), kind)
  }

  #diagnostic(message: string, nesting: number): void {
    if (nesting === 0 && TRAILER.test(message)) return
    const late = nesting === 0 && /^Error: .*(?:asynchronous activity|coverage does not meet)/.test(message)
    if (late) this.#run.error(message.slice('Error: '.length))
    else this.#run.log(message, 'comment')
  }
}

/** node:test wraps what was thrown in an error of its own, which says how the test failed. */
function failureOf(error: TestError, { name, file, line, column }: Data): Failure | undefined {
  if (error.failureType === 'subtestsFailed') return undefined
  const draft: Draft = draftFromError(error.cause ?? error.message)
  if (error.failureType === 'hookFailed') draft.message = `a hook failed: ${draft.message ?? error.message}`
  for (const key of ['exitCode', 'signal'] as const) {
    if (error[key]) draft.extra = [...(draft.extra ?? []), [key, fromLive(error[key])]]
  }
  const placed = ownLocation(draft.stack?.split('\n'))
  if (file && !placed) draft.location = file.endsWith(name) ? { file } : { file, line, column }
  return failureFrom([draft])
}
