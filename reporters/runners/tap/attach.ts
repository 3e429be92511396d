import { join, relative } from 'node:path'
import { textOf, writeText } from '../../../shared/files/unstubbed-fs.js'
import { mayUpdateSnapshots } from '../../../shared/run/rerun/narrowing.js'
import { namePattern } from '../../../shared/run/rerun/selection.js'
import {
  type Attacher,
  HAS_OWN_FORMAT,
  MAX_FILTER_LENGTH,
  PRINTS_TAP,
  RUNS_NO_TESTS,
} from '../attach/attacher.js'
import { hasFlag, takeFlag, withFlags } from '../attach/flags.js'
import { isOurs, printsTap } from '../attach/reporter-names.js'
import { narrow, type RerunRequest } from '../hand-over/attachment.js'

const TERMINAL_REPORTERS = ['base', 'terse', 'min', 'dot']
const OTHER_COMMANDS = [
  'build',
  'config',
  'dump-config',
  'list',
  'plugin',
  'repl',
  'replay',
  'report',
  'help',
  'version',
  'versions',
]

/** tap is asked for TAP, and not given our reporter, since it passes its reporter on to any tap that a test starts. */
export const attach: Attacher = ({ args, reporter, rerun }) => {
  if (OTHER_COMMANDS.includes(args[0] ?? '')) return RUNS_NO_TESTS
  const chosen = settingOf(args, 'reporter', '-R') ?? 'base'
  if (settingOf(args, 'reporter-file', '-f')) {
    return { leftAlone: 'it writes its report to a file' }
  }
  if (!isOurs(chosen) && !TERMINAL_REPORTERS.includes(chosen))
    return printsTap(chosen) ? PRINTS_TAP : HAS_OWN_FORMAT
  const filters = rerun ? filtersFor(args, rerun) : []
  if (isOurs(chosen)) return { args: withFlags(args, filters) }
  return { args: withFlags(args, ['--reporter=tap', ...filters]), start: () => require(reporter).follow() }
}

/** From the flags, a variable, .taprc or package.json. One in a file that those extend is not found. */
function settingOf(args: readonly string[], name: string, short = `--${name}`): string | undefined {
  const flags = [`--${name}`, short]
  if (hasFlag(args, flags)) return takeFlag(args, flags).values.at(-1) ?? '1'
  const inRc = new RegExp(`^${name}:\\s*['"]?([^'"\\s]+)`, 'm').exec(textOf('.taprc'))?.[1]
  const variable = process.env[`TAP_${name.toUpperCase().replace('-', '_')}`]
  return variable || (inRc ?? JSON.parse(textOf('package.json') || '{}').tap?.[name])
}

function filtersFor(args: readonly string[], rerun: RerunRequest): string[] {
  const { names, files } = narrow(rerun, {
    // A second `--grep` would be for the next level of subtests, and `--invert` would turn ours around.
    hasOwnFilter:
      !!(settingOf(args, 'grep', '-g') || settingOf(args, 'invert', '-i')) ||
      args.some((arg) => /^-g./.test(arg)),
    prunesSnapshots: mayUpdateSnapshots(args, process.env) || !!settingOf(args, 'snapshot'),
    picksFiles: !settingOf(args, 'save', '-s'),
    maxLength: MAX_FILTER_LENGTH,
  })
  if (!names && !files) return []
  // `--save` names a list of files, and tap runs those of the script's that are in it.
  const list = join(rerun.folder, `tap-${process.pid}`)
  if (files) writeText(list, files.map((file) => `${relative('.', file)}\n`).join(''))
  const topLevel = names?.map((each) => ({ names: each.names.slice(0, 1) }))
  return [
    '--allow-incomplete-coverage',
    '--allow-empty-coverage',
    ...(files ? [`--save=${list}`] : []),
    ...(topLevel ? [`--grep=/${namePattern(topLevel, ' ')}/`] : []),
  ]
}
