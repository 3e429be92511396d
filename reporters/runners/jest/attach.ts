import { namePatternWithinFiles, type Selection } from '../../../shared/run/rerun/selection.js'
import type { Attacher } from '../attach/attacher.js'
import { entryFile } from '../attach/built-files.js'
import { takeFlag, withFlags } from '../attach/flags.js'
import { printsTap } from '../attach/reporter-names.js'
import { reportersWithOurs } from '../attach/reporters-with-ours.js'
import { TERMINAL_REPORTERS } from './types.js'

const RUNS_NO_TESTS = /^--(?:listTests|list-tests|showConfig|show-config|clearCache|clear-cache|init)$/

export const attachToJest: Attacher = ({ args, selection }) => {
  const { values: named, rest } = takeFlag(args, ['--reporters'], { takesSeveral: true })
  if (named.some(printsTap) || args.some((arg) => RUNS_NO_TESTS.test(arg))) return undefined
  const reporters = reportersWithOurs(named, TERMINAL_REPORTERS, 'attached-to-jest')
  const flags = reporters.map((name) => `--reporters=${name}`)
  return { args: withFlags(selection ? narrowed(rest, selection) : rest, flags) }
}

/** Coverage is turned off, since a few tests would miss its threshold. */
function narrowed(args: string[], selection: Selection): string[] {
  const pattern = namePatternWithinFiles(selection, ' ')
  const flags = [`--filter=${entryFile('jest-filter')}`, '--passWithNoTests', '--coverage=false']
  // jest takes a flag that is given twice for a list.
  const { rest } = takeFlag(args, [
    '--filter',
    ...(pattern ? ['-t', '--testNamePattern', '--test-name-pattern'] : []),
  ])
  const others = rest.filter(
    (arg) => !/^--(?:coverage|collectCoverage|collect-coverage|passWithNoTests)(?:=|$)/.test(arg),
  )
  return withFlags(others, pattern ? [...flags, `--testNamePattern=${pattern}`] : flags)
}
