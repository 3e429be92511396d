import { readFileSync, writeFileSync } from 'node:fs'
import { dirname, join, relative } from 'node:path'
import { statsIfAny } from '../../../shared/files/unstubbed-fs.js'
import { filesOf, isWholeFile, literally, type Selection } from '../../../shared/run/rerun/selection.js'
import { type Attacher, MAX_FILTER_LENGTH } from '../attach/attacher.js'
import { entryFile } from '../attach/built-files.js'
import { takeFlag, withFlags } from '../attach/flags.js'
import { isOurs } from '../attach/reporter-names.js'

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
export const attachToTap: Attacher = ({ args, selection, rerunFile = '' }) => {
  const setting = (name: string, short: string) =>
    takeFlag(args, [`--${name}`, short]).values.at(-1) ??
    process.env[`TAP_${name.toUpperCase().replace('-', '_')}`] ??
    configured(name)
  const reporter = setting('reporter', '-R') ?? 'base'
  if (OTHER_COMMANDS.includes(args[0] ?? '') || setting('reporter-file', '-f')) return undefined
  const filters = selection ? filtersFor(selection, join(dirname(rerunFile), `tap-${process.pid}`)) : []
  if (isOurs(reporter)) return { args: withFlags(args, filters) }
  if (!TERMINAL_REPORTERS.includes(reporter)) return undefined
  return {
    args: withFlags(args, ['--reporter=tap', ...filters]),
    start: () => require(entryFile('attached-to-output')).followTap(),
  }
}

/** A setting of the project's, from .taprc or package.json. One in a file that those extend is not found. */
function configured(name: string): string | undefined {
  const textOf = (file: string) => (statsIfAny(file) ? readFileSync(file, 'utf8') : '')
  const inRc = new RegExp(`^${name}: *['"]?([^'"\\s]+)`, 'm').exec(textOf('.taprc'))?.[1]
  return inRc ?? JSON.parse(textOf('package.json') || '{}').tap?.[name]
}

/** `--save` names a list of files, and tap runs those of the script's that are in it. */
function filtersFor(selection: Selection, list: string): string[] {
  writeFileSync(
    list,
    filesOf(selection)
      .map((file) => `${relative('.', file)}\n`)
      .join(''),
  )
  // One `--grep` is for one level of subtests.
  const grep = `--grep=/^(?:${selection.wanted.map(({ names: [name = ''] }) => literally(name)).join('|')})$/`
  const byName = !selection.wanted.some(isWholeFile) && grep.length < MAX_FILTER_LENGTH
  return [
    `--save=${list}`,
    '--allow-incomplete-coverage',
    '--allow-empty-coverage',
    ...(byName ? [grep] : []),
  ]
}
