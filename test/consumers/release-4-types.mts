// Code that a program could write against the types of the fourth release (644741f). It must go on compiling.
import type { Failure, ReporterFactory, ReporterName, RunEndEvent, RunState, TestEvent } from 'tap-report'

const runner = { name: 'jest', version: '30.0.0', cwd: '/shop', launch: '1f' }

export const failure: Failure = { unsure: true, excerpts: [{ file: 'a.js', line: 1, lines: ['pour()'] }] }

export const test: TestEvent = {
  type: 'test',
  name: 'pours',
  path: [],
  status: 'fail',
  failedIn: 'hook',
  runner,
  failure,
}

export const end: RunEndEvent = {
  type: 'run-end',
  ok: false,
  counts: { pass: 0, fail: 1, skip: 0, todo: 0 },
  problems: 0,
  runners: [runner],
  partial: ['filtered', 'focused', 'stopped', 'rerun'],
  watching: true,
}

export const name: ReporterName = 'markdown'

export const names: ReporterFactory = ({ atEnd }) =>
  atEnd((results) => results.map((each) => each.name).join())

export const passingTodos = (run: RunState): number | undefined => run.passingTodos?.length
