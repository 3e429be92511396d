// Values that a program could write by hand against the types of the first release (9e4d52e). They must go on compiling.
import type { Reporter, RunSnapshot, RunState } from 'tap-report'

export const initial: RunSnapshot = {
  counts: { pass: 0, fail: 0, skip: 0, todo: 0 },
  failures: [],
  problems: [],
  warnings: [],
  running: [],
  progress: undefined,
  elapsed: undefined,
  silentFor: 0,
  ended: false,
  ok: false,
}

export const state: RunState = initial

export class Muted implements Reporter {
  quiet = false
  event = () => undefined
}
