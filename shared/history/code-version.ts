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
/** Logs and reports, which a plain run writes too. The pages of a coverage report come with scripts and styles. */
const REPORT = /(?:^|\/)(?:coverage|\.nyc_output|\.tap|test-results|playwright-report)\/|\.(?:log|tap|jsonl)$/

/** Past these, a file is known by its size and time, so that a large checkout does not hold the tests up. */
const MAX_FILES_READ = 200
const MAX_FILE_BYTES = 500_000

/**
 * `root` is the top folder of the checkout. This never throws, since it also runs inside test runners.
 *
 * An untracked file may be a fixture, or something that the tests wrote. It counts if it is source code, or if it was last
 * written at a time when no tests were running.
 */
export function codeVersionAt(
  root: string,
  wereRunning: (time: number) => boolean = () => true,
): CodeVersion {
  if (!statsIfAny(join(root, '.git'))) return {}
  const isEdit = (file: string) =>
    !REPORT.test(file) && (isSourceFile(file) || !wereRunning(Number(statsIfAny(join(root, file))?.mtimeMs)))
  try {
    const status = gitStatusAt(root)
    const commit = COMMIT.exec(status[0] ?? '')?.[1]
    const tracked = status.flatMap((entry) => TRACKED.exec(entry)?.[1] ?? [])
    const untracked = status.flatMap((entry) => UNTRACKED.exec(entry)?.[1] ?? []).filter(isEdit)
    const files = [...tracked, ...untracked].sort()
    const stateAt = (file: string, at: number) => stateOf(join(root, file), at < MAX_FILES_READ, wereRunning)
    const edits = files.length > 0 && digestOf(files.map((file, at) => `${file}\0${stateAt(file, at)}\0`))
    return { ...(commit && { commit }), ...(edits && { edits }) }
  } catch {
    return {}
  }
}

/** Whether both are known, and are the same. */
export const isSameCode = (a: CodeVersion, b: CodeVersion): boolean =>
  !!(a.commit || a.edits) && a.commit === b.commit && a.edits === b.edits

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

function digestOf(texts: readonly string[]): string {
  const { crc32 } = process.getBuiltinModule('node:zlib')
  return texts
    .reduce((sum, text) => crc32(text, sum), 0)
    .toString(16)
    .padStart(8, '0')
}

/** The content is best, since undoing an edit then gives the same code again. A folder is a submodule. */
function stateOf(path: string, mayRead: boolean, wereRunning: (time: number) => boolean): string {
  const stats = statsIfAny(path)
  if (stats?.isDirectory()) return JSON.stringify(codeVersionAt(path, wereRunning))
  if (!stats?.isFile()) return 'no file'
  const size = Number(stats.size)
  return mayRead && size <= MAX_FILE_BYTES ? readText(path, size) : `${size} ${stats.mtimeNs}`
}
