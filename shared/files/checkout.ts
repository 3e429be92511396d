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

/** `cwd` and the folders above it, as far as the top of its checkout or, outside one, the nearest package. */
export function projectFoldersUpFrom(cwd: string): string[] {
  const folders = foldersUpFrom(cwd)
  const nearestPackage = folders.findIndex((folder) => statsIfAny(join(folder, 'package.json')))
  const top = folders.indexOf(checkoutAt(cwd).root)
  const isCheckout = top > 0 || !!statsIfAny(join(cwd, '.git'))
  return folders.slice(0, (isCheckout ? top : Math.max(0, nearestPackage)) + 1)
}

const foldersUpFrom = (folder: string): string[] =>
  dirname(folder) === folder ? [folder] : [folder, ...foldersUpFrom(dirname(folder))]
