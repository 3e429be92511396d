import { dirname, join } from 'node:path'
import { entryAt, readdirSync, rmdirSync, unlinkSync } from '../../files/unstubbed-fs.js'
import { runsIn } from './kept-runs.js'

/** For a folder's newest run, and as much again for all its earlier ones. */
export const MAX_KEPT_BYTES = 100_000_000
const MAX_RUNS = 30
const MAX_FOLDERS = 50
const MAX_UNUSED_MS = 30 * 24 * 3_600_000

/** Removes the oldest runs of the folder that has just got one, and the folders that have long had none. */
export function prune(keptFolder: string, now: number): void {
  const [newest, ...earlier] = runsIn(keptFolder).reverse()
  let [runs, bytes] = [newest?.wasOnlyRead ? 0 : 1, 0]
  for (const { file, wasOnlyRead } of earlier) {
    const size = Number(entryAt(file)?.size ?? 0)
    // A run that does not fit goes by itself, and takes no smaller one with it.
    if (wasOnlyRead || runs >= MAX_RUNS || bytes + size > MAX_KEPT_BYTES) unlinkSync(file)
    else [runs, bytes] = [runs + 1, bytes + size]
  }

  const cache = dirname(keptFolder)
  const folders = readdirSync(cache)
    .map((name) => ({ path: join(cache, name), stats: entryAt(join(cache, name)) }))
    .flatMap(({ path, stats }) => (stats?.isDirectory() ? { path, usedAt: Number(stats.mtimeMs) } : []))
    .sort((a, b) => b.usedAt - a.usedAt)
  for (const [newer, { path, usedAt }] of folders.entries()) {
    if (newer < MAX_FOLDERS && now - usedAt < MAX_UNUSED_MS) continue
    for (const { file } of runsIn(path)) unlinkSync(file)
    if (readdirSync(path).length === 0) rmdirSync(path)
  }
}
