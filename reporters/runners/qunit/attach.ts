import { type Attacher, HAS_OWN_FORMAT } from '../attach/attacher.js'
import { hasFlag, takeFlag, withFlags } from '../attach/flags.js'
import { isOurs } from '../attach/reporter-names.js'

const REPORTER = ['--reporter', '-r']

/** The tests of a rerun are picked later, by the adapter. */
export const attach: Attacher = ({ args, reporter }) => {
  if (takeFlag(args, REPORTER).values.some(isOurs)) return { args }
  // QUnit has no reporter for a terminal, so any that is named was chosen for its own format.
  return hasFlag(args, REPORTER) ? HAS_OWN_FORMAT : { args: withFlags(args, [`--reporter=${reporter}`]) }
}
