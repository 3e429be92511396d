import type { GroupKind, Outcome, RunEvent } from '../../events.js'
import { kindOf } from '../../state/group-kind.js'

export interface OpenGroup {
  readonly name: string
  /** Some runners say only at a group's end, so read it once the run is over. */
  kind: GroupKind | undefined
}

/** Follows the open groups, to tell which of a result's names the runner itself knows it by. */
export class OwnNames {
  readonly #open: OpenGroup[] = []

  follow(event: RunEvent): void {
    if (event.type === 'group-start') this.#open.push({ name: event.name, kind: kindOf(event) })
    if (event.type !== 'group-end') return
    const ended = this.#open.pop()
    if (ended) ended.kind ??= event.kind
  }

  /** The suites around the latest result, and the tests that it is a subtest of. */
  get groups(): OpenGroup[] {
    return this.#open.filter(({ kind }) => kind === undefined || kind === 'suite')
  }

  /** What stands before the name of the open file, as in `[phone] cart.spec.js`. */
  get project(): string | undefined {
    return /^\[.*\] /.exec(this.#open.findLast(({ kind }) => kind === 'file')?.name ?? '')?.[0]
  }

  /** An assertion has no time. One that stands directly in a file is in no test, so no name can pick it. */
  isLooseAssertion({ duration }: Outcome): boolean {
    return duration === undefined && this.#open.at(-1)?.kind === 'file'
  }
}
