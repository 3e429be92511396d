// All that the rest of the code knows of each test runner. The preload has this file too, so it imports nothing.

/** What helps with a runner that has printed its own report, whether or not we can attach to it. */
export interface KnownRunner {
  /** A line of its own report, perhaps behind a prefix. Undefined if that report is TAP. */
  report: RegExp | undefined
  /** Its command, up to the name of a reporter, if it can load ours. */
  withReporter: string | undefined
  /** The command with which it prints TAP, if it can. */
  withTap: string | undefined
}

export interface RunnerRow extends KnownRunner {
  /** In reporters/runners/. It has the runner's `attach.ts` and `attached.ts`. */
  folder: string
  /** How its process is known: by the real path of its script and any `command` after it, or by a flag of Node's. */
  process: { script: RegExp; command?: string } | { flag: string }
  /** The package that has its version, or `node`. */
  package: string
  /** The oldest version that we attach to, as `29` or `1.63`, and the newest major. `npm run check:runners` tries both. */
  versions: readonly [oldest: string, newest: number]
  /** Its other versions take `withReporter` too, so that is the advice for them. */
  takesOursInAllVersions?: true
  /** The packages whose stack frames are its own, as patterns. */
  frames: readonly string[]
  /** How its message for a test that ran out of time starts, as a pattern. */
  timeout: string | undefined
  /** The exit codes of its red runs, other than 1 and the number of failures. */
  redCodes?: readonly number[]
}

export const RUNNERS = {
  'node:test': {
    folder: 'node-test',
    process: { flag: '--test' },
    package: 'node',
    versions: ['20', 26],
    report: /ℹ duration_ms \d/,
    withReporter: 'node --test --test-reporter=',
    withTap: 'node --test --test-reporter=tap',
    frames: [],
    timeout: 'test timed out after',
  },
  mocha: {
    folder: 'mocha',
    process: { script: /\/mocha\/bin\/_?mocha(?:\.js)?$/ },
    package: 'mocha',
    versions: ['8', 12],
    report: /\s\d+ passing \(\d/,
    withReporter: 'mocha --reporter=',
    withTap: 'mocha --reporter=tap',
    frames: ['mocha'],
    timeout: 'Timeout of \\d+ms exceeded',
  },
  vitest: {
    folder: 'vitest',
    process: { script: /\/vitest\/vitest\.mjs$/ },
    package: 'vitest',
    versions: ['3', 5],
    report: /\sTest Files {2}\d/,
    withReporter: 'vitest run --reporter=',
    withTap: 'vitest run --reporter=tap',
    frames: ['vite(?:-node)?', 'vitest', '@vitest'],
    timeout: '(?:Test|Hook) timed out (?:in|after)',
  },
  jest: {
    folder: 'jest',
    // react-scripts and kcd-scripts run jest in their own process, and pass their arguments on.
    process: {
      script: /\/jest(?:-cli)?\/bin\/jest\.js$|\/(?:react-scripts|kcd-scripts\/dist)\/scripts\/test\.js$/,
    },
    package: 'jest',
    versions: ['27', 30],
    report: /\bTest Suites: \d/,
    withReporter: 'jest --reporters=',
    withTap: undefined,
    frames: ['jest[\\w-]*', '@jest', 'expect'],
    timeout: 'Exceeded timeout of',
  },
  qunit: {
    folder: 'qunit',
    process: { script: /\/qunit\/bin\/qunit(?:\.js)?$/ },
    package: 'qunit',
    versions: ['2.4', 3],
    report: undefined,
    withReporter: 'qunit --reporter ',
    withTap: undefined,
    frames: ['qunit'],
    timeout: 'Test took longer than',
  },
  tap: {
    folder: 'tap',
    process: { script: /\/tap\/dist\/esm\/run\.mjs$/ },
    package: 'tap',
    versions: ['18.8', 21],
    report: /\bAsserts: +\d/,
    withReporter: 'tap --reporter=',
    withTap: 'tap --reporter=tap',
    frames: ['tap', 'libtap', '@tapjs', 'async-hook-domain'],
    timeout: undefined,
  },
  ava: {
    folder: 'ava',
    process: { script: /\/ava\/(?:entrypoints\/)?cli\.m?js$/ },
    package: 'ava',
    versions: ['4', 8],
    report: /\s\d+ tests? (?:passed|failed)$/,
    withReporter: undefined,
    withTap: 'ava --tap',
    frames: ['ava'],
    timeout: 'Test timeout exceeded',
  },
  playwright: {
    folder: 'playwright',
    process: {
      script: /\/(?:@playwright\/(?:test|experimental-ct-\w+)|playwright)\/cli\.js$/,
      command: 'test',
    },
    package: 'playwright',
    // `--add-reporter` came with that version.
    versions: ['1.63', 1],
    takesOursInAllVersions: true,
    report: /\bRunning \d+ tests? using \d+ workers?/,
    withReporter: 'playwright test --reporter=',
    withTap: undefined,
    frames: ['playwright(?:-core)?', '@playwright'],
    timeout: '(?:[\\w.]+: )?(?:Test timeout of|Timeout|"\\w+" hook timeout of) \\d+ms exceeded',
  },
  jasmine: {
    folder: 'jasmine',
    process: { script: /\/jasmine\/bin\/jasmine\.js$/ },
    package: 'jasmine',
    versions: ['3.3', 7],
    report: /\b\d+ specs?, \d+ failures?(?:, \d+ [a-z ]+ specs?)*$/,
    withReporter: 'jasmine --reporter=',
    withTap: undefined,
    frames: ['jasmine(?:-core)?'],
    timeout: 'Timeout - Async (?:function|callback)',
    redCodes: [2, 3],
  },
} as const satisfies Record<string, RunnerRow>

export type RunnerName = keyof typeof RUNNERS

export const runnerRows = (): (RunnerRow & { name: RunnerName })[] =>
  Object.entries(RUNNERS).map(([name, row]) => ({ ...row, name: name as RunnerName }))
