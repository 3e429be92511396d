import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import type { Attacher } from '../attach/attacher.js'
import { entryFile } from '../attach/built-files.js'
import { takeFlag, withFlags } from '../attach/flags.js'
import { isOurs, printsTap } from '../attach/reporter-names.js'

const TERMINAL_REPORTERS = ['spec', 'dot', 'nyan', 'landing', 'list', 'progress', 'min', 'github-actions']
const RUNS_NO_TESTS = ['init', '-V', '--list-reporters', '--list-interfaces']

/** The tests of a rerun are picked later, by the adapter. */
export const attachToMocha: Attacher = ({ script, args: own, selection }) => {
  // In a rerun, the failures may all be another mocha's in the same folder.
  const args = selection
    ? withFlags(
        own.filter((arg) => arg !== '--fail-zero'),
        ['--no-fail-zero'],
      )
    : own
  if (RUNS_NO_TESTS.includes(args[0] ?? '')) return undefined
  const reporter = chosenReporter(script, args)
  if (printsTap(reporter)) return undefined
  if (isOurs(reporter)) return {}
  const { rest } = takeFlag(args, ['--reporter', '-R'])
  return {
    args: withFlags(rest, [`--reporter=${entryFile('spec')}`]),
    ...(!TERMINAL_REPORTERS.includes(reporter.toLowerCase()) && { beside: reporter }),
  }
}

/** mocha itself says what its arguments, variables and config files come to. */
function chosenReporter(script: string, args: readonly string[]): string {
  const fromMocha = createRequire(script)
  // The file has another ending from version 12 on.
  const options = ['../lib/cli/options.cjs', '../lib/cli/options.js'].find((path) =>
    existsSync(join(script, '..', path)),
  )
  return String([fromMocha(options ?? '').loadOptions([...args]).reporter].flat().at(-1))
}
