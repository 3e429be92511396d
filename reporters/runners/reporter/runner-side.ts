import type { RunnerName } from '../../../shared/runners.js'
import type { Screen } from '../../../shared/terminal/capabilities.js'
import type { Destination } from '../../output/stream-destination.js'
import type { StreamName } from '../process/capture-output.js'
import type { RunnerRun } from '../results/runner-run.js'

/** What one runner needs of our reporter. Each folder's `reporter.ts` exports one. */
export interface RunnerSide {
  /** The methods that the runner calls. It is asked for every new reporter, whichever runner has made that. */
  methods?(host: Host): Methods | undefined
  /** What it reads on the reporter. */
  properties?: object
  /** Those that it calls on the class. */
  statics?(host: Omit<Host, 'args' | 'destination'>): Methods
  /** For a runner that pipes its results through the reporter. */
  reader?(host: Host): Reader
}

export type Methods = Record<string, (...args: never[]) => unknown>

export interface Reader {
  /** Whether a stream that opens with this chunk is its runner's. An empty stream gives `undefined`. */
  takes(first: unknown): boolean
  write(chunk: never): void
  end(): Promise<unknown>
}

/** One instance of our reporter, as a runner's side sees it. */
export interface Host {
  /** Such as `spec`, or `ATTACHED`. */
  readonly name: string
  /** The constructor's arguments, which differ from runner to runner. */
  readonly args: readonly unknown[]
  newRun(setup: RunnerSetup): RunnerRun
  /** The reporter's own stream. */
  destination(screen?: Screen): Destination
  /** Keeps an error in our code from reaching the runner. `Methods` have this already, but a listener needs it. */
  guard<Args extends unknown[]>(call: (...args: Args) => unknown): (...args: Args) => unknown
}

/** The name of the reporter that the command gives a runner. */
export const ATTACHED = 'attached'

export interface RunnerSetup {
  runner: RunnerName
  /** What the runner's own configuration says to the reporter. */
  options?: unknown
  /** One of the process's streams, or the runner's. Default: standard output. */
  to?: StreamName | Destination
  /** The report ends up in the process's own output, and so in the CI log. Default: true. */
  isLog?: boolean
  /** False if the command must not get the events, as when the runner prints them as TAP too. Default: true. */
  mayHandOver?: boolean
}
