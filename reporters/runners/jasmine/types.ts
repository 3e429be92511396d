// The parts of jasmine's objects that we read. See https://jasmine.github.io/api/edge/Reporter

export interface Started {
  /** Neither is known with `--parallel`. */
  totalSpecsDefined?: number
  numExcludedSpecs?: number
  parallel?: boolean
}

/** A suite or a spec. */
export interface Result {
  /** Such as `suite1`, or from a worker, `2-suite1`. */
  id: string
  description: string
  /** It is given from version 5 on. */
  filename?: string
  status?: string
  duration?: number | null
  failedExpectations?: Expectation[]
  pendingReason?: string
  notApplicableReason?: string
  debugLogs?: { message: string }[] | null
}

/** An expectation that failed, or an error. */
export interface Expectation {
  message: string
  stack?: string | null
}

export interface Done {
  overallStatus: 'passed' | 'failed' | 'incomplete'
  incompleteReason?: string
  order?: { random: boolean; seed?: string | number }
  failedExpectations?: Expectation[]
}

type SpecFilter = (spec: { getFullName(): string }) => boolean

export interface JasmineEnv {
  addReporter(reporter: unknown): void
  configuration(): { specFilter: SpecFilter }
  configure(changes: { specFilter: SpecFilter }): void
}
