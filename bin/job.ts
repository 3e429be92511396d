import type { NamedReporter } from '../reporters/index.js'
import { InputError } from '../shared/input/input-error.js'
import { loadReporter, splitWords } from './choose-reporter.js'
import type { Flags } from './flags.js'
import { checkInputs, isTerminalInput, STDIN } from './inputs.js'

/** What the command line asks for, with everything found and checked. */
export interface Job {
  reporter: NamedReporter
  files: { reporter: NamedReporter; path: string }[]
  /** Empty when there is a command to run. */
  inputs: string[]
  /** The tests are running now, so the clock means something. */
  live: boolean
}

/** Undefined if there is nothing to read but a terminal, which would only make us wait. */
export async function jobOf(flags: Flags): Promise<Job | undefined> {
  const { command, watch, outputs } = flags
  const words = flags.reporter ? { reporter: flags.reporter, files: flags.words } : splitWords(flags.words)
  const reporter = await loadReporter(words.reporter)
  const files = await Promise.all(
    outputs.map(async ({ reporter, path }) => ({ reporter: await loadReporter(reporter), path })),
  )

  const named = words.files.length
  if (command && named > 0) throw new InputError('give either files or a command after --, not both')
  if (watch && named > 1) throw new InputError('--watch reads one stream, so give one file at most')
  if (command) return { reporter, files, inputs: [], live: true }
  if (named === 0 && isTerminalInput()) return undefined
  const inputs = named > 0 ? words.files : [STDIN]
  return { reporter, files, inputs, ...checkInputs(inputs) }
}
