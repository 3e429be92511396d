import { LIMITS } from '../../limits.js'
import { type Label, nameOf } from '../program.js'
import { Recorder } from './recorder.js'

/** Recorders for lines that go to no lane. Any log that starts like `db: ` gets one, so the quietest are forgotten. */
export class RecorderPool {
  readonly #isStderr: boolean
  readonly #byName = new Map<string, Recorder>()

  constructor(isStderr: boolean) {
    this.#isStderr = isStderr
  }

  get all(): Iterable<Recorder> {
    return this.#byName.values()
  }

  of(labels: readonly Label[]): Recorder {
    const recorder = this.take(labels)
    if (this.#byName.size >= LIMITS.unprovenPrefixes) this.#forgetOne()
    this.#byName.set(nameOf(labels), recorder)
    return recorder
  }

  /** Like `of`, but removes the recorder from the pool. */
  take(labels: readonly Label[]): Recorder {
    const name = nameOf(labels)
    const recorder = this.#byName.get(name) ?? new Recorder(labels, this.#isStderr)
    this.#byName.delete(name)
    return recorder
  }

  #forgetOne(): void {
    for (const [name, { programs }] of this.#byName)
      if (programs.every(({ complaints }) => complaints.length === 0)) return void this.#byName.delete(name)
  }
}
