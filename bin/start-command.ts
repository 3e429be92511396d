import { isTerminalName } from '../reporters/terminal-names.js'
import type { RerunPlan } from '../shared/run/rerun/selection.js'
import { decideTerminal } from '../shared/terminal/capabilities.js'
import { type Flags, parseFlags } from './arguments/flags.js'
import { type OpenOffer, offerHandOver } from './offer-hand-over.js'
import { Child } from './process/child.js'
import { holdSignals } from './process/signals.js'

export interface StartedCommand {
  offer: OpenOffer
  /** It rejects if the program cannot be run. */
  child: Promise<Child>
}

interface Start {
  /** The main reporter's name. Undefined for the default. */
  reporter: string | undefined
  /** The paths of the files that we write. */
  files?: string[]
  rerun?: RerunPlan | undefined
  browsing?: boolean
}

export function startCommand(
  command: string[],
  flags: Flags,
  { reporter, files = [], rerun, browsing }: Start,
): StartedCommand {
  const { stdout, env, platform } = process
  const lendsTerminal =
    (reporter === undefined || isTerminalName(reporter)) && decideTerminal(stdout, env, platform).live
  const offer = offerHandOver({
    ...{ command, files, rerun, attach: flags.attach, isKept: flags.keep },
    terminal: lendsTerminal ? { columns: stdout.columns, rows: stdout.rows } : undefined,
  })
  const child = Child.start(command, offer.env, !browsing)
  // It is awaited once the rest of tap-report has loaded.
  child.catch(() => {})
  return { offer, child }
}

/**
 * Starts the command before the rest of tap-report loads, so that both get ready side by side. Undefined if the arguments
 * have anything that could still turn out wrong, such as a file or a plugin, since then no test may run.
 */
export function startAtOnce(argv: string[]): StartedCommand | undefined {
  let flags: Flags
  try {
    flags = parseFlags(argv, process.env)
  } catch {
    return undefined
  }
  const { command, words, outputs, baseline, failed, help, version } = flags
  const [reporter = process.env.TAP_REPORT_REPORTER || undefined, ...files] = flags.reporter
    ? [flags.reporter, ...words]
    : words
  const isPlain =
    files.length + outputs.length === 0 && baseline === undefined && !failed && !help && !version
  if (!command || !isPlain || (reporter !== undefined && !isTerminalName(reporter))) return undefined
  holdSignals()
  return startCommand(command, flags, { reporter })
}
