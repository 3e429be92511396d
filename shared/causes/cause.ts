import type { Edit } from '../diff/edits.js'
import type { Failure, Location } from '../events.js'
import type { Finding } from './findings.js'

/** Failures that are equal, make the same change or come from one place, or problems with one error. */
export interface Cause {
  readonly kind: 'problem' | 'failure'
  /** It stopped a whole file or process, as a load error does. */
  readonly fatal: boolean
  /** Where all of them went wrong, if that is known. */
  readonly place: Location | undefined
  /** Entries of the run's `failures` or `problems`, in the order in which they came, but with an error before its catchers. */
  readonly findings: readonly Finding[]
  /** The same findings, by what they say. There are several where the values or the messages differ. */
  readonly variants: readonly Variant[]
  /** The edits that all its findings' diffs share, if any. The variant with the fewest other edits is then first. */
  readonly change?: readonly Edit[]
}

export interface Variant {
  /** That of the first finding. The others differ only in their place and stack. */
  readonly failure: Failure
  readonly findings: readonly Finding[]
}

/** Where a finding was put. */
export interface CauseAndVariant {
  readonly cause: Cause
  readonly variant: Variant
}
