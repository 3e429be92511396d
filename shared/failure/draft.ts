import { areEqual } from '../diff/equality.js'
import type { Value } from '../diff/value.js'
import type { Failure } from '../events.js'
import type { Printer } from './asymmetric-matchers.js'
import type { Ignored } from './loose-equality.js'

/** A failure while it is being read, with its values not yet turned into JSON. */
export interface Draft extends Omit<Failure, 'expected' | 'actual' | 'extra' | 'cause' | 'others'>, Printer {
  expected?: Value
  actual?: Value
  extra?: [key: string, value: Value][]
  cause?: Draft
  others?: Draft[]
  ignores?: Ignored | undefined
  /** The expected value is a pattern, which says nothing of the keys that it lacks. */
  isPattern?: boolean | undefined
  /** A compiler gave `location`, so the frames of the stack are only the compiler's own. */
  isPlacedByCompiler?: true
}

/** How far an error's chain of causes is followed. It may be a circle. */
export const MAX_CAUSES = 10

export const valuesDiffer = ({ expected, actual }: Draft): boolean =>
  !!expected && !!actual && !areEqual(expected, actual)
