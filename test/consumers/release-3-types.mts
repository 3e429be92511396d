// Code that a program could write against the types of the third release (c04892b). It must go on compiling.
import type { Failure, GroupStartEvent, ProblemEvent, RunChange, RunStartEvent, TestEvent } from 'tap-report'

export const start: RunStartEvent = { type: 'run-start', version: 1, cwd: '/shop/web', root: '/shop' }

export const shard: GroupStartEvent = { type: 'group-start', name: '1.tap', path: [], input: true }

export const failure: Failure = { message: 'timed out', cancelled: true }

export const test: TestEvent = {
  type: 'test',
  name: 'test 1',
  path: [],
  status: 'fail',
  unnamed: true,
  changed: true,
  failure,
}

export const exit: ProblemEvent = {
  type: 'problem',
  path: [],
  code: 'exit',
  message: 'it exited',
  redundant: true,
}

export const change: RunChange = { removed: [] }
