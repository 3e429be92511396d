import { resolve } from 'node:path'
import type { NamedReporter } from '../../reporters/index.js'
import { BROWSE } from '../../reporters/index.js'
import { isTerminalName } from '../../reporters/terminal-names.js'
import type { Comparison } from '../../shared/baseline/comparison.js'
import { InputError } from '../../shared/input/input-error.js'
import { comparingWith } from '../../shared/run/saved/load-baseline.js'
import { canBrowse } from '../browse/keyboard.js'
import { checkInputs, isTerminalInput, STDIN } from '../input-files.js'
import { type Rerun, rerunOf } from '../rerun/choose.js'
import { lastRun } from '../rerun/last-run.js'
import { blameVariable, defaultReporter, loadReporter, splitWords } from './choose-reporter.js'
import type { Flags } from './flags.js'

/** What the command line asks for, with everything found and checked. */
export interface Job {
  reporter: NamedReporter
  files: { reporter: NamedReporter; path: string }[]
  command: string[] | undefined
  /** Set for `--failed`. */
  rerun: Rerun | undefined
  /** Empty when there is a command to run. */
  inputs: string[]
  /** The tests are running now, so the clock means something. */
  live: boolean
  /** Starts a run's comparison, if there is a baseline. */
  compare: (() => Comparison) | undefined
  /** The full screen was asked for, and there is a terminal for it. */
  browsing: boolean
  /** A program reads the results, or a flag judges them. So a command's own report is not enough. */
  needsResults: boolean
  /** Which earlier run `--failed` or `--last` works from. */
  announcement: string | undefined
}

/** Undefined if there is no command, no file and no pipe: standard input is then a terminal, and we would only wait. */
export async function jobOf(flags: Flags): Promise<Job | undefined> {
  const { watch, outputs, last, failed } = flags
  const words = flags.reporter ? { reporter: flags.reporter, files: flags.words } : splitWords(flags.words)
  const name = words.reporter ?? defaultReporter()
  const loading = loadReporter(name === BROWSE ? 'failures-only' : name)
  const reporter = await (words.reporter ? loading : loading.catch(blameVariable))
  const files = await Promise.all(
    outputs.map(async ({ reporter, path }) => ({ reporter: await loadReporter(reporter), path })),
  )

  const named = words.files.length
  if (last && named > 0) throw new InputError('--last reads the last run that was kept, so it takes no files')
  const rerun = failed ? rerunOf(flags, words.files) : undefined
  const command = rerun?.command ?? flags.command
  if (command && !rerun && named > 0)
    throw new InputError('give either files or a command after --, not both')
  if (watch && named > 1) throw new InputError('--watch reads one stream, so give one file at most')
  if (!command && !last && named === 0 && isTerminalInput()) return undefined
  const kept = last ? lastRun() : undefined
  const inputs = kept ? [kept.file] : command ? [] : named > 0 ? words.files : [STDIN]
  const live = !!command || checkInputs(inputs).live
  // Before any output is opened, since one of them may replace it.
  const compare = flags.baseline === undefined ? undefined : comparingWith(flags.baseline, flags)
  const paths = outputs.map(({ path }) => path)
  const browsing = name === BROWSE && canBrowse(inputs, paths)
  const hasGate = !!compare || flags.typed.some((flag) => flag.startsWith('fail-on-'))
  const needsResults = !isTerminalName(reporter.name) || files.length > 0 || hasGate || !!watch
  const announcement = kept ? `reading ${kept.description}` : rerun?.source && `working from ${rerun.source}`
  // The kept command runs where it ran before, but an output's path was typed here.
  const isElsewhere = !!rerun && rerun.folder !== process.cwd()
  const placed = isElsewhere ? files.map((file) => ({ ...file, path: resolve(file.path) })) : files
  if (isElsewhere) moveTo(rerun.folder)
  return {
    reporter,
    files: placed,
    command,
    rerun,
    inputs,
    live,
    compare,
    browsing,
    needsResults,
    announcement,
  }
}

function moveTo(folder: string): void {
  process.chdir(folder)
  process.env.PWD = folder
}
