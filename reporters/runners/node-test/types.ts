// The parts of node:test's events that we read.

export interface TestError extends Error {
  failureType?: string
  exitCode?: number | null
  signal?: string | null
}

export interface Percentages {
  coveredLinePercent: number
  coveredBranchPercent: number
  coveredFunctionPercent: number
}

export interface Coverage {
  files: (Percentages & { path: string; lines?: { line: number; count: number }[] })[]
  totals: Percentages
  thresholds?: { line: number; branch: number; function: number }
}

export interface NodeTestData {
  name: string
  nesting: number
  /** Where the test is declared, which may be a helper of the test file. */
  file?: string
  entryFile?: string
  testId?: number
  line?: number
  column?: number
  skip?: string | boolean
  todo?: string | boolean
  details?: {
    duration_ms?: number
    type?: string
    error?: TestError
    /** With `--test-rerun-failures`. Both count from 0. */
    attempt?: number
    passed_on_attempt?: number
  }
  message?: string
  success?: boolean
  summary?: Coverage
  tests?: { name: string }[]
}

export interface NodeTestEvent {
  type: string
  data: NodeTestData
}
