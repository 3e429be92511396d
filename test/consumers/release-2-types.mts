// Code that a program could write against the types of the second release (38b95eb). It must go on compiling.
import type { Cause, OutputEvent, Parts, RunChange, RunResult, TestEvent } from 'tap-report'
import type { BrowserProps } from 'tap-report/ink'

export const cause: Cause = {
  kind: 'failure',
  fatal: false,
  place: undefined,
  findings: [],
  variants: [{ failure: {}, findings: [] }],
}

export const change: RunChange = { counted: 'pass', withdrawn: 'fail', excused: [] }

export const changes: OutputEvent['changes'] = { new: 1, known: [0], fixed: [], missing: [], skipped: [] }

export const totals: RunResult['baseline'] = {
  new: 1,
  known: 1,
  fixed: [],
  missing: [],
  skipped: [],
  allowed: false,
}

export const markOf = ({ baseline }: TestEvent): 'new' | 'known' | undefined => baseline

export const titleOf = (parts: Parts): string => parts.describe(cause).title

export const props: BrowserProps = { source: '', isFocused: true, height: 10, onOpen: ({ file }) => file }
