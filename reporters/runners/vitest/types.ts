import type { SnapshotSummary } from '../results/snapshots.js'

/** vitest's built-in reporters for a terminal. We write GitHub's annotations too. */
export const TERMINAL_REPORTERS = [
  'default',
  'basic',
  'verbose',
  'dot',
  'tree',
  'agent',
  'minimal',
  'github-actions',
]

// The parts of vitest's objects that we read. What is optional is missing from some versions.

export interface VitestError {
  showDiff?: boolean
  message?: string
  stack?: string
  expected?: unknown
  actual?: unknown
  /** Of an unhandled error: 'Unhandled Rejection', 'Uncaught Exception', 'Teardown Error' and so on. */
  type?: string
  /** Where vitest was when an unhandled error came. */
  VITEST_TEST_PATH?: string
  VITEST_TEST_NAME?: string
  stacks?: { method: string; file: string; line: number; column: number }[]
}

interface VitestParent {
  id: string
  children: Iterable<VitestSuite | VitestCase> & { allTests(): Iterable<VitestCase> }
  errors(): VitestError[]
  state(): string
}

export interface VitestModule extends VitestParent {
  type: 'module'
  moduleId: string
  project: { name: string }
  task?: { result?: { startTime?: number }; containsOnly?: boolean }
  diagnostic(): {
    duration: number
    heap?: number
    importDurations?: Record<string, { totalTime: number }>
  }
}

interface VitestChild {
  id: string
  name: string
  module: VitestModule
  parent: VitestGroup
  options: { mode: string }
  /** A result gets its `duration` last of all. */
  task?: { result?: { duration?: number; attempts?: { errors?: VitestError[] }[] } }
}

export interface VitestSuite extends VitestParent, VitestChild {
  type: 'suite'
}

export type VitestGroup = VitestModule | VitestSuite

export interface VitestCase extends VitestChild {
  type: 'test'
  result(): { state: string; errors?: VitestError[]; note?: string }
  diagnostic(): { duration: number; retryCount: number } | undefined
  annotations?(): { type: string; message: string }[]
}

export interface VitestLog {
  content: string
  type: string
  taskId?: string
}

export interface VitestProject {
  config: { root: string; dir?: string; include: string[]; includeSource?: string[] }
  matchesTestGlob(file: string): boolean
}

export interface Vitest {
  version?: string
  projects: VitestProject[]
  /** The reporters that are running. */
  reporters: object[]
  vite: { config: { root: string; mode: string; configFile?: string; test?: { reporters?: unknown } } }
  import<Module>(name: string): Promise<Module>
  setGlobalTestNamePattern(pattern: RegExp): void
  config: {
    watch?: boolean
    changed?: unknown
    testNamePattern?: RegExp
    shard?: unknown
    related?: string[]
    cliOptions?: { lastFailed?: boolean }
    /** Each is a name with its options, or an object. */
    reporters?: unknown[]
    silent?: boolean | 'passed-only'
    clearScreen?: boolean
    ui?: boolean
    standalone?: boolean
    bail?: number
    include?: string[]
    exclude?: string[]
    dangerouslyIgnoreUnhandledErrors?: boolean
    coverage?: { reportOnFailure?: boolean }
    sequence?: { seed?: number; shuffle?: unknown; sequencer?: { name?: string } }
    experimental?: { importDurations?: { failOnDanger?: boolean; thresholds?: { danger?: number } } }
    onConsoleLog?(content: string, type: string, entity: unknown): unknown
  }
  configOverride?: { testNamePattern?: RegExp }
  filenamePattern?: string | string[]
  snapshot?: { summary: SnapshotSummary }
  coverageProvider?: { reportCoverage(...args: unknown[]): unknown } | null
  logger: { printBanner(): void; clearFullScreen(): void }
  state: {
    idMap: Map<string, unknown>
    leakSet?: Set<{ type: string; filename: string; stack: string }>
    getReportedEntity(task: unknown): unknown
    getCountOfFailedTests(): number
    getUnhandledErrors(): VitestError[]
  }
}
