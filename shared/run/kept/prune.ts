import { dirname, join } from 'node:path'
import { entryAt, readdirSync, rmdirSync, unlinkSync } from '../../files/unstubbed-fs.js'
import { runFilesIn } from './kept-runs.js'

/** For the runs of one folder. No single run may be larger either. */
export const MAX_KEPT_BYTES = 100_000_000
const MAX_RUNS = 30
const MAX_FOLDERS = 50
const MAX_UNUSED_MS = 30 * 24 * 3_600_000

/** Removes the oldest runs of the folder that has just got one, and the folders that have long had none. */
export function prune(keptFolder: string, now: number): void {
  let bytes = 0
  for (const [newer, file] of runFilesIn(keptFolder).reverse().entries()) {
    bytes += Number(entryAt(file)?.size ?? 0)
    if (newer >= MAX_RUNS || (newer > 0 && bytes > MAX_KEPT_BYTES)) unlinkSync(file)
  }

  const cache = dirname(keptFolder)
  const folders = readdirSync(cache)
    .map((name) => ({ path: join(cache, name), stats: entryAt(join(cache, name)) }))
    .flatMap(({ path, stats }) => (stats?.isDirectory() ? { path, usedAt: Number(stats.mtimeMs) } : []))
    .sort((a, b) => b.usedAt - a.usedAt)
  for (const [newer, { path, usedAt }] of folders.entries()) {
    if (newer < MAX_FOLDERS && now - usedAt < MAX_UNUSED_MS) continue
    for (const file of runFilesIn(path)) unlinkSync(file)
    if (readdirSync(path).length === 0) rmdirSync(path)
  }
}
