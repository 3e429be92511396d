import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { realPath, textOf } from '../../../shared/files/unstubbed-fs.js'
import type { RunnerRow } from '../../../shared/runners.js'

export const isWithin = (version: string, [oldest, newest]: RunnerRow['versions']): boolean => {
  const [major = 0, minor = 0] = version.split('.').map(Number)
  const [firstMajor = 0, firstMinor = 0] = oldest.split('.').map(Number)
  return (major - firstMajor || minor - firstMinor) >= 0 && major <= newest
}

/** The version of the package that `script` is in, as jest's is in `jest-cli`, or that it depends on. */
export function installedVersion(name: string, script: string): string | undefined {
  if (name === 'node') return process.versions.node
  const manifestAt = (path: string): { name?: string; version?: string } => JSON.parse(textOf(path) || '{}')
  try {
    const real = realPath(script)
    for (let folder = dirname(real); folder !== dirname(folder); folder = dirname(folder)) {
      const manifest = manifestAt(join(folder, 'package.json'))
      if (manifest.name?.split(/[@/-]/).includes(name)) return manifest.version
      if (manifest.name) break
    }
    return manifestAt(createRequire(real).resolve(`${name}/package.json`)).version
  } catch {
    return undefined
  }
}
