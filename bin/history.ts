import { historyReport } from '../reporters/history.js'
import { createPage } from '../reporters/parts/index.js'
import { Project } from '../shared/files/project-files.js'
import { historyOf } from '../shared/history/history.js'
import type { PastRun } from '../shared/history/past-run.js'
import { InputError } from '../shared/input/input-error.js'
import { nearestKeptRuns } from '../shared/run/kept/kept-runs.js'
import { loadPastRun } from '../shared/run/saved/load-past-run.js'
import { decideTerminal } from '../shared/terminal/capabilities.js'
import { disarmCommands } from '../shared/terminal/clean.js'
import { messageOf } from '../shared/text/words.js'
import type { Flags } from './arguments/flags.js'
import { complain, EXIT } from './exit.js'

const NO_KEPT_RUNS =
  'no runs are kept for this folder. Run the tests a few times with tap-report -- npm test, or name saved runs: tap-report history runs/*.jsonl'

const USABLE_FLAGS = ['expand', 'color', 'no-color', 'encoding']

/** `tap-report history`: reads the files, or else this folder's kept runs. Gives the exit code. */
export async function history(files: string[], flags: Flags): Promise<number> {
  if (flags.command) throw new InputError('history reads earlier runs, so it takes no command after --')
  const unusable = flags.typed.find((name) => !USABLE_FLAGS.includes(name))
  if (unusable)
    throw new InputError(
      `history cannot use --${unusable}. It takes ${USABLE_FLAGS.map((name) => `--${name}`).join(', ')}`,
    )
  const areKept = files.length === 0
  const paths = areKept ? nearestKeptRuns(process.cwd()).runs.map(({ file }) => file) : files
  if (paths.length === 0) complain(NO_KEPT_RUNS)

  const found = historyOf(readableRuns(paths, areKept, flags.encoding), { commitsAreEdits: areKept })
  const terminal = decideTerminal(process.stdout, process.env, process.platform, flags)
  const page = createPage(terminal, new Project(process.cwd()), flags)
  if (found.runs > 0) process.stdout.write(disarmCommands(historyReport(found, page)))
  return areKept || found.runs === files.length ? EXIT.green : EXIT.unusable
}

/** Names each file that cannot be read, and goes on with the rest. */
function* readableRuns(
  paths: readonly string[],
  areKept: boolean,
  encoding: string | undefined,
): Iterable<PastRun> {
  for (const path of paths) {
    try {
      yield loadPastRun(path, areKept ? undefined : encoding)
    } catch (error) {
      complain(
        `${areKept ? 'warning: skipped the kept run' : 'cannot read'} ${path}: ${reasonOf(error, path)}`,
      )
    }
  }
}

function reasonOf(error: unknown, path: string): string {
  const { code } = error as NodeJS.ErrnoException
  if (code === 'ENOENT') return 'there is no such file'
  if (code === 'EISDIR')
    return `it is a folder. Name the files in it, as in ${path.replace(/\/$/, '')}/*.jsonl`
  return messageOf(error)
}
