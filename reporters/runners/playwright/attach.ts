import { isOn } from '../../../shared/terminal/capabilities.js'
import { type Attacher, PRINTS_TAP, RUNS_NO_TESTS } from '../attach/attacher.js'
import { hasFlag, takeFlag, withFlags } from '../attach/flags.js'
import { printsTap } from '../attach/reporter-names.js'

/** The config's reporters stay, with their options. The tests of a rerun are picked later: see narrow.ts. */
export const attach: Attacher = ({ args, reporter, rerun }) => {
  if (hasFlag(args, ['--list'])) return RUNS_NO_TESTS
  if (
    hasFlag(args, ['--ui', '--ui-host', '--ui-port', '--debug']) ||
    isOn(process.env.PWDEBUG) ||
    isOn(process.env.PWTEST_WATCH)
  )
    return { leftAlone: 'it is told to wait for you, in a window or at a prompt' }
  if (reporter.includes(',')) return { leftAlone: 'it cannot load a reporter from a path with a comma' }
  const { values, rest } = takeFlag(args, ['--add-reporter'])
  // Of a flag that is given twice, Playwright takes the last.
  const added = values.slice(-1)
  const named = [...added, ...takeFlag(args, ['--reporter']).values.slice(-1)]
  if (named.flatMap((list) => list.split(',')).some(printsTap)) return PRINTS_TAP
  return {
    args: withFlags(rest, [
      `--add-reporter=${[...added, reporter].join(',')}`,
      // In a rerun, the failures may all be another Playwright's in the same folder.
      ...(rerun ? ['--pass-with-no-tests'] : []),
    ]),
  }
}
