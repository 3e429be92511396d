import { dirname, join } from 'node:path'
import { statsIfAny } from './unstubbed-fs.js'

/** Where a run takes place, as absolute paths. */
export interface Checkout {
  cwd: string
  /** The top folder of the repository that holds `cwd`. */
  root: string
}

/** A container often has a copy of the repository without .git. A monorepo keeps its lock file at the top. */
const LOCK_FILES = ['package-lock.json', 'pnpm-lock.yaml', 'yarn.lock', 'bun.lock']

export function checkoutAt(cwd: string): Checkout {
  const folders = foldersUpFrom(cwd)
  const has = (folder: string, name: string) => !!statsIfAny(join(folder, name))
  const root =
    folders.find((folder) => folder === process.env.GITHUB_WORKSPACE || has(folder, '.git')) ??
    folders.find((folder) => LOCK_FILES.some((name) => has(folder, name)))
  return { cwd, root: root ?? cwd }
}

const foldersUpFrom = (folder: string): string[] =>
  dirname(folder) === folder ? [folder] : [folder, ...foldersUpFrom(dirname(folder))]
