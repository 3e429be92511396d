import { LIMITS } from '../../limits.js'
import type { Prefix } from '../prefix/prefixes.js'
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

  of(prefix: Prefix): Recorder {
    const recorder = this.take(prefix)
    if (this.#byName.size >= LIMITS.unprovenPrefixes) this.#forgetOne()
    this.#byName.set(prefix.name, recorder)
    return recorder
  }

  /** The same, but it leaves the pool. */
  take({ name, labels }: Pick<Prefix, 'name' | 'labels'>): Recorder {
    const recorder = this.#byName.get(name) ?? new Recorder(labels, this.#isStderr)
    this.#byName.delete(name)
    return recorder
  }

  #forgetOne(): void {
    for (const [name, { programs }] of this.#byName)
      if (programs.every(({ complaints }) => complaints.length === 0)) return void this.#byName.delete(name)
  }
}
