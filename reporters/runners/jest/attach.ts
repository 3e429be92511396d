import { namePattern } from '../../../shared/run/rerun/selection.js'
import { type Attacher, PRINTS_TAP, RUNS_NO_TESTS } from '../attach/attacher.js'
import { entryFile } from '../attach/built-files.js'
import { hasFlag, takeFlag, withFlags, withoutSwitches } from '../attach/flags.js'
import { printsTap } from '../attach/reporter-names.js'
import { reportersWithOurs } from '../attach/reporters-with-ours.js'
import { narrow, type RerunRequest } from '../hand-over/attachment.js'
import { borrowTerminal } from '../hand-over/borrow-terminal.js'
import { TERMINAL_REPORTERS } from './types.js'

const OTHER_JOBS = /^--(?:listTests|list-tests|showConfig|show-config|clearCache|clear-cache|init)$/
const WATCH = /^--watch(?:All|-all)?(?:=true)?$/

export const attach: Attacher = ({ script, args, reporter, rerun, offer }) => {
  const { values: named, rest } = takeFlag(args, ['--reporters'], { takesSeveral: true })
  if (named.some(printsTap)) return PRINTS_TAP
  if (args.some((arg) => OTHER_JOBS.test(arg))) return RUNS_NO_TESTS
  const flags = reportersWithOurs(named, TERMINAL_REPORTERS, reporter).map((name) => `--reporters=${name}`)
  // react-scripts and its like add the flag themselves.
  const watches = script.endsWith('/scripts/test.js')
    ? !args.some((arg) => /^--(?:watchAll=false|no-watch|coverage)$/.test(arg))
    : args.some((arg) => WATCH.test(arg))
  return {
    args: withFlags(rerun ? narrowed(rest, rerun) : rest, flags),
    // jest asks whether it has a terminal as it loads.
    start: () => watches && borrowTerminal(offer),
  }
}

function narrowed(args: string[], rerun: RerunRequest): string[] {
  const { names, files } = narrow(rerun, {
    hasOwnFilter: args.some((arg) => /^-[a-z]*t|^--test-?[Nn]ame-?[Pp]attern/.test(arg)),
    isSharded: hasFlag(args, ['--shard']),
    // jest takes one module for that.
    picksFiles: !hasFlag(args, ['--filter']),
  })
  if (!names && !files) return args
  // A few tests would miss the threshold for coverage. And jest takes a flag that is given twice for a list.
  const others = withoutSwitches(args, [
    '--coverage',
    '--collectCoverage',
    '--collect-coverage',
    '--passWithNoTests',
  ])
  return withFlags(others, [
    '--coverage=false',
    '--passWithNoTests=true',
    ...(files ? [`--filter=${entryFile('jest-filter')}`] : []),
    ...(names ? [`--testNamePattern=${namePattern(names, ' ')}`] : []),
  ])
}
