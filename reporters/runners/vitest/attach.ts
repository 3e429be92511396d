import { type Attacher, PRINTS_TAP, RUNS_NO_TESTS } from '../attach/attacher.js'
import { takeFlag, withFlags, withoutSwitches } from '../attach/flags.js'
import { printsTap } from '../attach/reporter-names.js'
import { reportersWithOurs } from '../attach/reporters-with-ours.js'
import { TERMINAL_REPORTERS } from './types.js'

const OTHER_COMMANDS = ['bench', 'list', 'init', 'complete', 'doctor', '--clearCache', '--listTags']

/** The tests of a rerun are picked later, by the reporter: see narrow.ts. */
export const attach: Attacher = ({ args, reporter, rerun }) => {
  const { values: named, rest } = takeFlag(args, ['--reporter'])
  if (named.some(printsTap)) return PRINTS_TAP
  if (OTHER_COMMANDS.includes(rest[0] ?? '')) return RUNS_NO_TESTS
  const flags = reportersWithOurs(named, TERMINAL_REPORTERS, reporter).map((name) => `--reporter=${name}`)
  if (!rerun) return { args: withFlags(rest, flags) }
  // A few tests would miss the threshold for coverage.
  const others = withoutSwitches(rest, ['--coverage', '--coverage.enabled', '--passWithNoTests'])
  return { args: withFlags(others, [...flags, '--coverage.enabled=false', '--passWithNoTests=true']) }
}
