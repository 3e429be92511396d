import { dirname, join } from 'node:path'
import type { SizeMemory } from '../../shared/run/run.js'
import {
  entryAt,
  mkdirSync,
  readText,
  statsIfAny,
  workingDirectory,
  writeText,
} from '../../shared/terminal/unstubbed-fs.js'

const MAX_SUITES = 50
const MAX_KEY = 200
const MAX_BYTES = 200_000

/**
 * The sizes of the last complete runs, for an estimate where the plan comes last. The file is disposable:
 * any trouble with it only means that the bar counts instead. `suite` is what was run, to tell a
 * project's suites apart.
 */
export function sizeMemory(suite: string): SizeMemory {
  const directory = workingDirectory()
  const command = `${process.env.npm_lifecycle_event ?? ''} ${suite}`
  const file = join(directory, 'node_modules', '.cache', 'tap-report', 'sizes.json')
  const keyOf = (firstTest: string) => `${command.slice(-MAX_KEY)}\n${firstTest.slice(-MAX_KEY)}`

  function read(): Map<string, unknown> {
    try {
      return new Map(entryAt(file)?.isFile() ? JSON.parse(readText(file, MAX_BYTES)) : [])
    } catch {
      return new Map()
    }
  }

  return {
    recall(firstTest) {
      const size = read().get(keyOf(firstTest))
      return typeof size === 'number' && Number.isSafeInteger(size) && size > 0 ? size : undefined
    },

    remember(firstTest, tests) {
      // A project in another language should not gain a node_modules.
      if (!['node_modules', 'package.json'].some((name) => statsIfAny(join(directory, name)))) return
      const sizes = read()
      sizes.delete(keyOf(firstTest))
      sizes.set(keyOf(firstTest), tests)
      try {
        // Writing to a pipe would wait for ever, and writing to a link would change some other file.
        if (entryAt(file)?.isFile() === false) return
        mkdirSync(dirname(file), { recursive: true })
        writeText(file, JSON.stringify([...sizes].slice(-MAX_SUITES)))
      } catch {}
    },
  }
}
