import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import type { Outcome, RunEndEvent, RunEvent, Runner, RunStartEvent } from '../../events.js'
import { statsIfAny } from '../../files/unstubbed-fs.js'
import { groupBy } from '../../lists.js'
import { Reducer } from '../../state/reducer.js'
import type { FailedTest } from '../../state/state.js'
import { parseJson } from '../../text/parse-json.js'
import { isEvent } from '../saved/check-event.js'
import { type OpenGroup, OwnNames } from './own-names.js'
import type { Selection, Wanted } from './selection.js'
import { whyWhole } from './why-whole.js'

/** What a kept run says about running it again. */
export interface LastFailures {
  command: string[] | undefined
  /** Those that reported in it. */
  runners: Runner[]
  /** What to ask each runner for, or why all tests have to run. */
  choice: Selection[] | { whyWhole: string }
}

interface Result {
  outcome: Outcome
  /** Its own group comes last, if it is a group's end. */
  groups: OpenGroup[]
  isTest: boolean
}

export function readLastFailures(keptRun: string, cwd: string): LastFailures {
  const run = new Reducer()
  const names = new OwnNames()
  const failed = new Map<FailedTest, Result>()
  const passed: Result[] = []
  let start: RunStartEvent | undefined
  let end: RunEndEvent | undefined

  for (const event of eventsIn(keptRun)) {
    if (event.type === 'run-start') start = event
    if (event.type === 'run-end') end = event
    const change = run.apply(event)
    const groupsBefore = event.type === 'group-end' ? names.groups : undefined
    names.follow(event)
    const isTest = event.type === 'test' && !names.isLooseAssertion(event)
    if (change.failed)
      failed.set(change.failed, { outcome: change.failed, groups: groupsBefore ?? names.groups, isTest })
    else if (event.type === 'test' && event.status === 'pass')
      passed.push({ outcome: event, groups: names.groups, isTest })
  }

  const known = { command: start?.command, runners: start?.runner ? [start.runner] : (end?.runners ?? []) }
  const reason = end ? whyWhole(run) : 'the last run was cut off'
  if (reason) return { ...known, choice: { whyWhole: reason } }
  const failures = run.failures.flatMap((each) => failed.get(each) ?? [])
  const byRunner = groupBy(failures, ({ outcome: { runner } }) => `${runner?.name} ${runner?.cwd}`)
  return { ...known, choice: Array.from(byRunner.values(), (own) => selectionOf(own, cwd)) }
}

const eventsIn = (file: string): RunEvent[] =>
  readFileSync(file, 'utf8').split('\n').map(parseJson).filter(isEvent)

function selectionOf(failures: Result[], cwd: string): Selection {
  const runner = failures[0]?.outcome.runner as Runner
  // A path starts from our folder, unless the runner's is in another repository.
  const absolute = (file: string) => resolve(statsIfAny(resolve(cwd, file)) ? cwd : runner.cwd, file)
  const wanted = failures.map((result) =>
    wantedFor(result, result.outcome.file && absolute(result.outcome.file)),
  )
  return { runner: runner.name, cwd: runner.cwd, wanted }
}

function wantedFor({ outcome, groups, isTest }: Result, file: string | undefined): Wanted {
  const names = groups.map(({ name }) => name)
  // A subtest cannot run without the test that declares it.
  const parentTest = groups.findIndex(({ kind }) => kind !== 'suite')
  if (parentTest >= 0) return { file, names: names.slice(0, parentTest + 1), whole: true }
  return isTest && !outcome.failedIn
    ? { file, names: [...names, outcome.name] }
    : { file, names, whole: true }
}
