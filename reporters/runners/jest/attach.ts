import { namePatternWithinFiles, type Selection } from '../../../shared/run/rerun/selection.js'
import type { Attacher } from '../attach/attacher.js'
import { entryFile } from '../attach/built-files.js'
import { takeFlag, withFlags } from '../attach/flags.js'
import { isOurs, printsTap } from '../attach/reporter-names.js'
import { TERMINAL_REPORTERS } from './types.js'

const RUNS_NO_TESTS = /^--(?:listTests|list-tests|showConfig|show-config|clearCache|clear-cache|init)$/

export const attachToJest: Attacher = ({ args, selection }) => {
  const { values: named, rest } = takeFlag(args, ['--reporters'], { takesSeveral: true })
  if (named.some(printsTap) || args.some((arg) => RUNS_NO_TESTS.test(arg))) return undefined
  // The flag replaces the reporters of the config, so where the user gave none, ours has to bring those back.
  const reporters = named.some(isOurs)
    ? named
    : [
        ...named.filter((name) => !TERMINAL_REPORTERS.includes(name)),
        entryFile(named.length > 0 ? 'spec' : 'attached-to-jest'),
      ]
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
