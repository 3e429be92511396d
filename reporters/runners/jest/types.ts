import type { Compared } from '../../../shared/failure/messages/jest.js'
import type { SnapshotSummary } from '../results/snapshots.js'

/** jest's built-in reporters. We write GitHub's annotations too. */
export const TERMINAL_REPORTERS = ['default', 'summary', 'agent', 'github-actions']

// The parts of jest's objects that we read.

export interface JestConfig {
  watch?: boolean
  watchAll?: boolean
  verbose?: boolean
  useStderr?: boolean
  collectCoverage?: boolean
  bail?: number
  testNamePattern?: string
  randomize?: boolean
  showSeed?: boolean
  seed?: number
  reporters?: [string, unknown][]
}

export interface JestFile {
  path: string
  context?: { config: { id?: string; displayName?: { name: string }; verbose?: boolean } }
}

export interface JestCaseStart {
  title: string
  fullName: string
  ancestorTitles: string[]
  mode?: 'only' | 'skip' | 'todo'
}

export interface JestCase extends Omit<JestCaseStart, 'mode'> {
  status: string
  duration?: number | null
  invocations?: number
  /** Only with `--testLocationInResults`. */
  location?: { line: number } | null
  retryReasons?: string[]
  failureMessages: string[]
  failureDetails?: ({ matcherResult?: Compared; cause?: unknown } | undefined)[]
}

export interface JestLog {
  type: string
  message: string
  /** The stack of the call. */
  origin?: string
}

export interface JestFileResult {
  testResults: JestCase[]
  console?: JestLog[]
  testExecError?: { message?: string; stack?: string | null; cause?: unknown }
  failureMessage?: string | null
  perfStats?: { runtime?: number }
  memoryUsage?: number
  snapshot?: { added: number; updated: number }
}

export interface JestTotals {
  numTotalTestSuites: number
  numFailedTests: number
  success: boolean
  wasInterrupted?: boolean
  runExecError?: { message?: string }
  snapshot?: SnapshotSummary & { failure?: boolean }
}
