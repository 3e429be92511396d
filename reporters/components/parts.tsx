import type { ReactElement } from 'react'
import { type DiffOptions, diffLines } from '../../shared/diff/index.js'
import type { Parts } from '../contract.js'
import type { DisplayOptions } from '../parts/display-options.js'
import { Lines } from './lines.js'
import { useParts } from './use-parts.js'

export interface FailureProps extends DisplayOptions {
  /** One of a run's `failures`, or a failed `test` event. */
  test: Parameters<Parts['failure']>[0]
}

export interface DiffProps extends Omit<DisplayOptions, 'cwd' | 'fullStack'>, DiffOptions {
  expected: unknown
  actual: unknown
}

export interface TotalsProps extends Pick<DisplayOptions, 'color'> {
  /** What `useRun` gives, or a result. */
  run: Parameters<Parts['totals']>[0]
}

export function Failure({ test, ...page }: FailureProps): ReactElement {
  const { box, parts } = useParts(page)
  return <Lines box={box} text={parts.failure(test)} />
}

/** The structural diff of two live values. */
export function Diff({ expected, actual, ...options }: DiffProps): ReactElement {
  const { box, terminal } = useParts(options)
  const { color, unicode, columns = 80 } = terminal
  const lines = diffLines(expected, actual, { ...options, color, unicode, width: Math.max(20, columns - 2) })
  return <Lines box={box} text={lines.join('\n')} />
}

export function Totals({ run, color }: TotalsProps): ReactElement {
  const { box, parts } = useParts({ color })
  return <Lines box={box} text={parts.totals(run)} />
}
