import { namePattern } from '../../../shared/run/rerun/selection.js'
import {
  type Attacher,
  HAS_OWN_FORMAT,
  MAX_FILTER_LENGTH,
  PRINTS_TAP,
  RUNS_NO_TESTS,
} from '../attach/attacher.js'
import { takeFlag, withFlags } from '../attach/flags.js'
import { isOurs, printsTap } from '../attach/reporter-names.js'
import { configText } from './config-text.js'
import { failedSpecs, isParallel } from './narrow.js'

const OTHER_COMMANDS = ['init', 'examples', 'help', 'version', '-v', 'enumerate']

/** `--reporter` would replace the project's own reporters, and a helper of the project may clear it. So ours is a helper, the last one. */
export const attach: Attacher = (launch) => {
  const { args, reporter } = launch
  if (args.some((arg) => OTHER_COMMANDS.includes(arg))) return RUNS_NO_TESTS
  if (takeFlag(args, ['--reporter']).values.some(printsTap)) return PRINTS_TAP
  if (isParallel(args)) return attachToWorkers(launch)
  const asGlob = reporter.replaceAll('\\', '/').replace(/[()[\]{}*]/g, '?')
  return { args: withFlags(args, [`--helper=${asGlob}`]) }
}

/** Helpers then run in the workers, and may add no reporter. */
const attachToWorkers: Attacher = ({ args, reporter, rerun }) => {
  const named = takeFlag(args, ['--reporter']).values.at(-1)
  if (named && !isOurs(named)) return HAS_OWN_FORMAT
  if (!named && /\breporters\b/.test(configText(args)))
    return { leftAlone: 'with --parallel, our reporter would replace those of its config' }
  const specs = rerun && failedSpecs(rerun, args, MAX_FILTER_LENGTH)
  const flags = [
    ...(named ? [] : [`--reporter=${reporter}`]),
    ...(specs ? [`--filter=${namePattern(specs, ' ')}`] : []),
  ]
  return { args: withFlags(args, flags) }
}
