import { type Attacher, PRINTS_TAP, RUNS_NO_TESTS } from '../attach/attacher.js'
import { takeFlag, withFlags, withoutSwitches } from '../attach/flags.js'
import { printsTap } from '../attach/reporter-names.js'

const OTHER_COMMANDS = ['init', '-V', '--list-reporters', '--list-interfaces']

/** A config may depend on the user's preloads, which have yet to run. So attached.ts reads it, and picks a rerun's tests. */
export const attach: Attacher = ({ args, reporter, rerun }) => {
  if (OTHER_COMMANDS.includes(args[0] ?? '')) return RUNS_NO_TESTS
  const { values: named, rest } = takeFlag(args, ['--reporter', '-R'])
  if (named.some(printsTap)) return PRINTS_TAP
  // In a rerun, the failures may all be another mocha's in the same folder.
  const others = rerun ? withFlags(withoutSwitches(rest, ['--fail-zero']), ['--no-fail-zero']) : rest
  return { args: withFlags(others, [`--reporter=${reporter}`]) }
}
