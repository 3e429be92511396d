import { hash } from 'node:crypto'
import { homedir } from 'node:os'
import { isAbsolute, join } from 'node:path'
import { projectFoldersUpFrom } from '../../files/checkout.js'
import { entryAt, readdirSync } from '../../files/unstubbed-fs.js'
import { isAlive } from '../../processes/is-alive.js'

// Kept runs are json-lines files in the user's cache, with a folder for each folder that tests have run in:
//
//   ~/.cache/tap-report/%2Fhome%2Fkim%2Fshop/1767225600000-4711.jsonl
//
// A file is named after the time at which its run ended, and the process that wrote it. Until then it has the time of
// the start, and ends in `.part`. So one with that ending whose process is gone is of a run that was killed.
// A run that was only read from a file ends in `.read.jsonl`.

const RUN_FILE = /^(\d{13})-(\d+)\.(jsonl|read\.jsonl|part)$/
/** A name may have 255 bytes. */
const MAX_NAME = 200

export interface KeptRun {
  file: string
  /** When it ended, in milliseconds since 1970. */
  time: number
  /** No tests ran for it. It serves `--last`, and nothing else. */
  wasOnlyRead: boolean
}

export const runFileName = (ending: 'jsonl' | 'read.jsonl' | 'part', time: number): string =>
  `${time}-${process.pid}.${ending}`

function cacheFolder(): string {
  const { XDG_CACHE_HOME = '', LOCALAPPDATA, HOME } = process.env
  if (isAbsolute(XDG_CACHE_HOME)) return join(XDG_CACHE_HOME, 'tap-report')
  if (process.platform === 'win32' && LOCALAPPDATA) return join(LOCALAPPDATA, 'tap-report')
  const home = HOME || homedir()
  if (!isAbsolute(home)) throw new Error('there is no home folder')
  return join(home, process.platform === 'darwin' ? 'Library/Caches' : '.cache', 'tap-report')
}

/** Where the runs of the tests in `folder` are kept. */
export function keptFolderOf(folder: string): string {
  const name = encodeURIComponent(folder)
  return join(cacheFolder(), name.length > MAX_NAME ? `%${hash('sha1', folder)}` : name)
}

/** The runs that were kept in `folder`, oldest first. */
export function keptRuns(folder: string): KeptRun[] {
  try {
    return runsIn(keptFolderOf(folder))
  } catch {
    return []
  }
}

/** The nearest folder of the project, from `cwd` up, that has such runs, and those runs. */
export function nearestKeptRuns(
  cwd: string,
  isWanted: (run: KeptRun) => boolean = ({ wasOnlyRead }) => !wasOnlyRead,
): { folder: string; runs: KeptRun[] } {
  for (const folder of projectFoldersUpFrom(cwd)) {
    const runs = keptRuns(folder).filter(isWanted)
    if (runs.length > 0) return { folder, runs }
  }
  return { folder: cwd, runs: [] }
}

/** Leaves out the runs that are still being written. Another user's file is no kept run, since it names a command. */
export function runsIn(keptFolder: string): KeptRun[] {
  return readdirSync(keptFolder)
    .sort()
    .flatMap((name) => {
      const [, time, pid, ending] = RUN_FILE.exec(name) ?? []
      if (!ending || (ending === 'part' && isAlive(Number(pid)))) return []
      const file = join(keptFolder, name)
      const stats = entryAt(file)
      const isOwn = stats?.isFile() && Number(stats.uid) === (process.getuid?.() ?? Number(stats.uid))
      return isOwn ? { file, time: Number(time), wasOnlyRead: ending === 'read.jsonl' } : []
    })
}
