import { dirname, join } from 'node:path'
import type { Runner } from '../../../shared/events.js'
import { readText, realPath } from '../../../shared/files/unstubbed-fs.js'
import { WORKING_DIRECTORY } from '../process/real-process.js'

export type RunnerName = 'node:test' | 'mocha' | 'vitest' | 'jest' | 'qunit' | 'tap' | 'ava'

const MAX_MANIFEST_BYTES = 65_536

/** The runner that we are inside of, as the events give it. */
export function runnerFacts(name: RunnerName, launch: string | undefined): Runner {
  const version = name === 'node:test' ? process.versions.node : installedVersion(name)
  return { name, ...(version && { version }), cwd: WORKING_DIRECTORY, ...(launch && { launch }) }
}

/** The version of the package that the process's script is in. Unknown if another tool has started the runner. */
function installedVersion(name: string): string | undefined {
  try {
    let folder = realPath(process.argv[1] ?? '')
    while (!/[\\/]node_modules$/.test(dirname(folder)) && dirname(folder) !== folder) folder = dirname(folder)
    const manifest = JSON.parse(readText(join(folder, 'package.json'), MAX_MANIFEST_BYTES))
    return manifest.name === name ? manifest.version : undefined
  } catch {
    return undefined
  }
}
