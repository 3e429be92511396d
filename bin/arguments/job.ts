import { BROWSE, type NamedReporter } from '../../reporters/index.js'
import type { Baseline } from '../../shared/baseline/test-recorder.js'
import { InputError } from '../../shared/input/input-error.js'
import { loadBaseline } from '../../shared/run/saved/load-baseline.js'
import { canBrowse } from '../browse/keyboard.js'
import { checkInputs, isTerminalInput, STDIN } from '../input-files.js'
import { lastRunFile, type Rerun, rerunOf } from '../rerun.js'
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
  baseline: Baseline | undefined
  /** The full screen was asked for, and there is a terminal for it. */
  browsing: boolean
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
  if ((last || failed) && named > 0)
    throw new InputError(
      `--${last ? 'last' : 'failed'} reads the last run that was kept in this folder, so it takes no files`,
    )
  const rerun = failed ? rerunOf(flags) : undefined
  const command = rerun?.command ?? flags.command
  if (command && named > 0) throw new InputError('give either files or a command after --, not both')
  if (watch && named > 1) throw new InputError('--watch reads one stream, so give one file at most')
  if (!command && !last && named === 0 && isTerminalInput()) return undefined
  const inputs = last ? [lastRunFile()] : command || named > 0 ? words.files : [STDIN]
  const live = !!command || checkInputs(inputs).live
  // Before any output is opened, since one of them may replace it.
  const baseline = flags.baseline === undefined ? undefined : loadBaseline(flags.baseline, flags)
  const paths = outputs.map(({ path }) => path)
  const browsing = name === BROWSE && canBrowse(inputs, paths)
  return { reporter, files, command, rerun, inputs, live, baseline, browsing }
}
