// The parts of Playwright's objects that we read. See https://playwright.dev/docs/api/class-reporter

import type { Location } from '../../../shared/events.js'

export interface PlaywrightConfig {
  reporter: [name: string, options?: unknown][]
  metadata?: { shuffleSeed?: string }
  shard?: object | null
  quiet?: boolean
  failOnFlakyTests?: boolean
}

/** The root has a suite for each project, that has one for each file, and that has those of `describe`. */
export interface Suite {
  title: string
  location?: Location
  suites: Suite[]
  tests: TestCase[]
  /** It is marked `.only`. No documented field says so. */
  _only?: boolean
  /** For the versions that have no `testRun.mode`. */
  _parallelMode?: string
  allTests(): TestCase[]
  project(): { dependencies: string[]; teardown?: string } | undefined
}

export interface TestCase {
  id: string
  title: string
  location: Location
  expectedStatus: TestResult['status']
  annotations: { type: string; description?: string }[]
  retries: number
  results: TestResult[]
  _only?: boolean
  /** An empty name for the root, then the project, the file, the suites and the test. */
  titlePath(): string[]
  outcome(): 'expected' | 'unexpected' | 'flaky' | 'skipped'
}

/** One attempt at a test. */
export interface TestResult {
  status: 'passed' | 'failed' | 'timedOut' | 'skipped' | 'interrupted'
  duration: number
  errors: TestError[]
  steps: TestStep[]
  attachments: { name: string; contentType: string; path?: string; body?: Buffer }[]
}

export interface TestStep {
  title: string
  /** Such as the locator that a call acts on. */
  subtitle?: string
  category: string
  location?: Location
  /** It is -1 for a step that never ended. */
  duration: number
  error?: TestError
  steps: TestStep[]
}

export interface TestError {
  message?: string
  stack?: string
  /** What was thrown, as text, if it was no error. */
  value?: string
  location?: Location
  cause?: TestError
}

export interface RunResult {
  status: 'passed' | 'failed' | 'timedout' | 'interrupted'
}

/** What `preprocess` is given, once the command's own filters and any `.only` have been applied. */
export interface Preprocessing {
  config: PlaywrightConfig
  suite: Suite
  testRun: {
    exclude(part: Suite | TestCase): void
    mode?(suite: Suite): string
  }
}
