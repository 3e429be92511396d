import type { Failure, GroupEndEvent, Outcome, OutputEvent, PartialReason, TestEvent } from '../events.js'
import type { Note } from './state.js'

/** What a report lists without changing the verdict, such as warnings, the runner's notes and flaky tests. */
export class Remarks {
  readonly warnings: string[] = []
  readonly notes: Note[] = []
  readonly flaky: Outcome[] = []
  readonly skippedWithError: Outcome[] = []
  readonly passingTodos: Outcome[] = []
  readonly partial: PartialReason[] = []
  uncounted = false
  /** The list that the latest result went into, if any. A later event may still revise that result. */
  #holdsLatest: Outcome[] | undefined

  addResult(result: TestEvent | GroupEndEvent): void {
    const { status, attempts = 1, failure, passes } = result
    if (status === 'pass') this.#holdsLatest = attempts > 1 ? this.flaky : undefined
    else if (status === 'todo') this.#holdsLatest = passes && this.passingTodos
    else this.#holdsLatest = status === 'skip' && failure ? this.skippedWithError : undefined
    this.#holdsLatest?.push(structuredClone(result))
  }

  withdrawLatest(): void {
    this.#holdsLatest?.pop()
    this.#holdsLatest = undefined
  }

  explainLatest(result: TestEvent | GroupEndEvent, failure: Failure): void {
    this.withdrawLatest()
    this.addResult({ ...result, failure })
  }

  /** Keeps a note or a warning. Gives false for other output, which is a log. */
  addOutput({ kind, text, topic, partial, uncounted }: OutputEvent): boolean {
    this.uncounted ||= !!uncounted
    if (partial && !this.partial.includes(partial)) this.partial.push(partial)
    if (topic) this.notes.push({ topic, text })
    else if (kind !== 'warning') return false
    else if (!this.warnings.includes(text)) this.warnings.push(text)
    return true
  }
}
