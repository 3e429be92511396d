/**
 * Everything that can happen in a run. Events are plain JSON data, and `json-lines` prints them
 * as they are, so a field that is added here has to be supported for good.
 */
export type RunEvent =
  | RunStartEvent
  | PlanEvent
  | GroupStartEvent
  | GroupEndEvent
  | TestEvent
  | OutputEvent
  | ProblemEvent
  | RunEndEvent

/** The events between `run-start` and `run-end`: what a source of results produces. */
export type BodyEvent = Exclude<RunEvent, RunStartEvent | RunEndEvent>

export const FORMAT_VERSION = 1

export type Status = 'pass' | 'fail' | 'skip' | 'todo'

export type Counts = Record<Status, number>

/** The names of the enclosing groups, outermost first. */
export type Path = readonly string[]

export interface RunStartEvent {
  type: 'run-start'
  version: number
  /** The folder that the run's relative paths start from. The command and the runners give it. */
  cwd?: string
  /** The top folder of its repository. With it, a saved run's places are found in another checkout. */
  root?: string
  /** The commit that was checked out. */
  commit?: string
  /** Stands for the changes to that commit that the files had. Runs of the same code have the same. */
  edits?: string
  /** The runner, if it wrote these events itself. */
  runner?: Runner
  /** What tap-report was told to run. Only a run that is kept in the user's cache has it. */
  command?: string[]
  /** In a kept run: what `tap-report --failed -- -u` has added for the command's runner. */
  runnerFlags?: string[]
}

/** The test runner that a result came from. */
export interface Runner {
  /** Such as `jest` or `node:test`. */
  name: string
  version?: string
  /** The folder that it ran in, as an absolute path. */
  cwd: string
  /** Tells apart the starts of one runner in one folder, such as `jest unit` and `jest e2e`. */
  launch?: string
  /** In `run-end`: it came to the end of its run. */
  finished?: true
}

/**
 * What a group stands for. An `input` is one of several files that are read as one run, a `package` is one program of
 * several, as in a monorepo, and a `heading` is a comment in a flat stream.
 */
export type GroupKind = 'input' | 'package' | 'file' | 'suite' | 'heading'

/** What failed, where that is not a test's own code: a hook, a file that did not load, or a process that died. */
export type FailedIn = 'hook' | 'file' | 'process'

/**
 * Why a run has only some of the tests: the user `filtered` them, a `.only` `focused` on some, the runner `stopped`
 * early, or it is a `rerun` of the last run's failures.
 */
export type PartialReason = 'filtered' | 'focused' | 'stopped' | 'rerun'

/** How many tests and groups stand directly at `path`. */
export interface PlanEvent {
  type: 'plan'
  path: Path
  count: number
  /** The count is of tests at any depth, as runners know it, and takes in no groups. */
  deep?: true
  /** The plan came after its tests. */
  trailing?: true
  /** Why there are no tests, when `count` is 0. */
  reason?: string
}

export interface GroupStartEvent {
  type: 'group-start'
  name: string
  path: Path
  /** Absent where the input does not say, as for most subtests in TAP. */
  kind?: GroupKind
  /** The group is a comment in a flat stream, and no plan counts it. */
  heading?: true
  /** The test just before it turned out to be this group, and no longer counts. */
  replacesTest?: true
  /** The group stands for one of several inputs, such as the file of a shard. */
  input?: true
  /** When it began, as an ISO 8601 time, if the runner says. */
  startedAt?: string
}

export interface Outcome {
  name: string
  path: Path
  status: Status
  reason?: string
  /** In milliseconds. */
  duration?: number
  failure?: Failure
  /** The file that declares it, if the runner says. */
  file?: string
  /** How often it was run, if more than once. A test that passed this way is flaky. */
  attempts?: number
  /** Whether the test failed in the baseline too, if that can be told yet. `changes` has the last word. */
  baseline?: 'new' | 'known'
  /** It is known, but fails in another way than in the baseline. */
  changed?: true
  /** The producer gave it no name, so `name` is made of its number, as in `test 7`. */
  unnamed?: true
  /** It is marked todo, but it ran and passed. */
  passes?: true
  failedIn?: FailedIn
  /** For a failure: the runner that reported it. */
  runner?: Runner
}

export type TestName = Pick<Outcome, 'path' | 'name'>

/** How a run differs from its baseline. */
export interface Changes {
  /** How many of the run's failures are not known. */
  new: number
  /** Those that are, by their position among the run's failures, from 0. */
  known: number[]
  /** Those of `known` that fail in another way now, if there are any. */
  changed?: number[]
  fixed: TestName[]
  missing: TestName[]
  /** Skipped or todo now, and not before. */
  skipped: TestName[]
  /** Known failures leave the run green. */
  allowKnown?: true
}

/** `failure` is the group's own error, such as a hook's. A `todo` group excuses the failures in it. */
export interface GroupEndEvent extends Outcome {
  type: 'group-end'
  /** Given here if it was not known at the start, as with node:test's suites. */
  kind?: GroupKind
  /** The run stopped inside it. A `problem` says why, so it is not counted as a failure. */
  unfinished?: true
}

export interface TestEvent extends Outcome {
  type: 'test'
}

export interface OutputEvent {
  type: 'output'
  path: Path
  /** A `banner` is the package manager's; a `warning` is tap-report's own, about the input. */
  kind: 'log' | 'stderr' | 'comment' | 'banner' | 'warning'
  text: string
  /** Set when the text is late details of a failed test. `failure` replaces the one that it had. */
  explains?: {
    name: string
    failure: Failure
    /** How many failures of the same name and path have followed the one that is meant. */
    namesakesSince?: number
  }
  /** Who wrote it, if the input says: the next `test` event, or the group at `path` and none of its tests. */
  owner?: 'test' | 'group'
  /** The text is the runner's word on the whole run, which every reporter prints above the totals. */
  topic?: 'coverage' | 'snapshots' | 'runner' | 'watch'
  /** Set once, at the end of a run that had a baseline. */
  changes?: Changes
  /** Some tests did not run, and the text says why. */
  partial?: PartialReason
  /** The command printed it after some of its tests and outside any, as c8 does its table. */
  afterTests?: true
  /** The command gave no results that could be counted, and its own output is its report. */
  uncounted?: true
}

export type ProblemCode =
  | 'no-tap'
  | 'no-plan'
  | 'too-few'
  | 'too-many'
  | 'bad-plan'
  | 'bad-id'
  | 'bail-out'
  | 'unclosed'
  | 'ok-parent'
  | 'strict'
  | 'too-deep'
  | 'error'
  | 'exit'
  | 'interrupted'
  | 'damaged'
  | 'forbidden'

/** Something that spoils the run outside any test. */
export interface ProblemEvent {
  type: 'problem'
  path: Path
  code: ProblemCode
  message: string
  /** The likely cause, or the fix. */
  hint?: string
  failure?: Failure
  failedIn?: FailedIn
  /** The test file that an error outside any test came from, and the runner that said so. */
  file?: string
  runner?: Runner
  /** It is a command's exit code, and what failed before explains it. It is not counted, and reports leave it out. */
  redundant?: true
}

/** A problem before it is given its place. */
export type Fault = Omit<ProblemEvent, 'type' | 'path'>

export interface RunEndEvent {
  type: 'run-end'
  ok: boolean
  counts: Counts
  problems: number
  /** In milliseconds. */
  duration?: number
  /** The runners that have handed a run over to the command, here or in the run whose failures this one ran again. */
  runners?: Runner[]
  /** Why some tests did not run. A whole run does not have it. */
  partial?: PartialReason[]
  /** The runner now waits for files to change, and another run may follow. */
  watching?: true
}

export type Json = null | boolean | number | string | Json[] | { [key: string]: Json }

export interface Location {
  file: string
  line?: number
  column?: number
}

/** Some lines of a source file, as they were during the run. */
export interface Excerpt {
  file: string
  /** The number of the first of `lines`. */
  line: number
  lines: string[]
}

/** A file that a failed test left behind, such as a screenshot. */
export interface Attachment {
  name: string
  path: string
  /** The command that opens it, up to its path. */
  opener?: string
}

/** What the assertion asked of `actual`. */
export type Comparison =
  | 'equal'
  | 'subset'
  | 'not-equal'
  | 'truthy'
  | 'falsy'
  | 'match'
  | 'not-match'
  | 'throws'
  | 'no-error'
  | 'other'

export interface Failure {
  message?: string
  /** The producer's own name for the assertion. */
  operator?: string
  comparison?: Comparison
  /** JSON where that is exact, and `{ "$type": … }` for the rest: see docs/api.md. */
  expected?: Json
  actual?: Json
  /** Where the two values sit in larger ones, when the producer gave only the part that differs. */
  valuePath?: string
  /** The producer's diff, where it gave no values. A line opens with `-` (expected), `+` or a space. */
  diff?: string[]
  /** The values or the diff may hide a difference, or mark what is none, since the producer did not print them whole. */
  unsure?: true
  location?: Location
  /** The line at `location` as the producer quoted it, and the column that it pointed at. */
  source?: { text: string; column?: number }
  /** In a saved run: the code around its places, which is shown whatever the files hold by now. */
  excerpts?: Excerpt[]
  /** One frame a line. */
  stack?: string
  cause?: Failure
  /** Further failures of the same test. */
  others?: Failure[]
  /** The runner gave the test up, and `message` says why. The test itself may have done no wrong. */
  cancelled?: true
  attachments?: Attachment[]
  /** Whatever else the producer said. */
  extra?: Record<string, Json>
}
