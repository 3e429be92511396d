import { join } from 'node:path'
import type { RunStartEvent } from '../events.js'
import { readText, statsIfAny } from '../files/unstubbed-fs.js'
import { isSourceFile } from '../text/source-file.js'

/** Tells whether two runs were of the same code. It is empty where git cannot say. */
export type CodeVersion = Pick<RunStartEvent, 'commit' | 'edits'>

const GIT_STATUS = [
  // Take no lock that the user's own git could run into, and start no daemon.
  ...['--no-optional-locks', '-c', 'core.fsmonitor=false'],
  ...[
    'status',
    '--porcelain=v2',
    '-z',
    '--branch',
    '--no-ahead-behind',
    '--no-renames',
    '--untracked-files=all',
  ],
  // A young project may not ignore this yet, and listing it would be slow.
  ...['--', ':(exclude,glob)**/node_modules/**'],
]
const GIT_TIMEOUT_MS = 1000

const COMMIT = /^# branch\.oid ([\da-f]+)$/
/** A changed file has eight fields before its path, and one with a conflict has ten. */
const TRACKED = /^(?:1 (?:\S+ ){7}|u (?:\S+ ){9})(.+)/s
const UNTRACKED = /^\? (.+)/s
/** Its pages come with scripts and styles. */
const COVERAGE_REPORT = /(?:^|\/)coverage\//

/** Past these, a file is known by its size and time, so that a large checkout does not hold the tests up. */
const MAX_FILES_READ = 200
const MAX_FILE_BYTES = 500_000

/** `root` is the top folder of the checkout. This never throws, since it also runs inside test runners. */
export function codeVersionAt(root: string): CodeVersion {
  if (!statsIfAny(join(root, '.git'))) return {}
  try {
    const status = gitStatusAt(root)
    const commit = COMMIT.exec(status[0] ?? '')?.[1]
    const files = status.flatMap((entry) => editedFileIn(entry) ?? []).sort()
    return { ...(commit && { commit }), ...(files.length > 0 && { edits: digestOf(root, files) }) }
  } catch {
    return {}
  }
}

function gitStatusAt(cwd: string): string[] {
  const { execFileSync } = process.getBuiltinModule('node:child_process')
  return execFileSync('git', GIT_STATUS, {
    cwd,
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'ignore'],
    timeout: GIT_TIMEOUT_MS,
    killSignal: 'SIGKILL',
    windowsHide: true,
  }).split('\0')
}

/** An untracked file counts only if it is source code, since tests write logs and reports of their own. */
function editedFileIn(entry: string): string | undefined {
  const untracked = UNTRACKED.exec(entry)?.[1]
  if (!untracked) return TRACKED.exec(entry)?.[1]
  return isSourceFile(untracked) && !COVERAGE_REPORT.test(untracked) ? untracked : undefined
}

function digestOf(root: string, files: readonly string[]): string {
  const { crc32 } = process.getBuiltinModule('node:zlib')
  const digest = files.reduce(
    (sum, file, at) => crc32(`${file}\0${stateOf(join(root, file), at < MAX_FILES_READ)}\0`, sum),
    0,
  )
  return digest.toString(16).padStart(8, '0')
}

/** The content is best, since undoing an edit then gives the same code again. */
function stateOf(path: string, mayRead: boolean): string {
  const stats = statsIfAny(path)
  if (!stats?.isFile()) return 'no file'
  const size = Number(stats.size)
  return mayRead && size <= MAX_FILE_BYTES ? readText(path, size) : `${size} ${stats.mtimeNs}`
}
