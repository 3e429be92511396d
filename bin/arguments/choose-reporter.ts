import { existsSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import type { ReporterFactory } from '../../reporters/contract.js'
import {
  BROWSE,
  builtInReporter,
  type NamedReporter,
  pluginReporter,
  requireBuiltIn,
} from '../../reporters/index.js'
import { REPORTER_SHAPE } from '../../reporters/output/guard-reporter.js'
import { statsIfAny } from '../../shared/files/unstubbed-fs.js'
import { InputError } from '../../shared/input/input-error.js'
import { decideTerminal } from '../../shared/terminal/capabilities.js'
import { messageOf } from '../../shared/text/words.js'
import { notResults } from './not-results.js'

const MODULE = /\.[cm]?[jt]s$/
const TEST_FILE = /\.(?:test|spec)\.[cm]?[jt]s$/
const FILE_NAME = /^[./\\-]|^[A-Za-z]:|\.(?:tap|jsonl?|ndjson|txt|log|out)$/i

export const isOurReporter = (name: string): boolean => name === BROWSE || !!builtInReporter(name)

/** The first word is the reporter, unless it is an input file. */
export function splitWords(words: string[]): { reporter?: string; files: string[] } {
  const [first, ...rest] = words
  const isFile = (word: string) => FILE_NAME.test(word) || !!statsIfAny(word)?.isFile()
  const isReporter = first !== undefined && (isOurReporter(first) || MODULE.test(first) || !isFile(first))
  return isReporter ? { reporter: first, files: rest } : { files: words }
}

/** For when no argument names one. A log keeps the whole tree, since nobody can ask for it later. */
export function defaultReporter(): string {
  const { stdout, env, platform } = process
  return env.TAP_REPORT_REPORTER || (decideTerminal(stdout, env, platform).live ? 'compact' : 'spec')
}

/** An error in a name that was never typed says where the name came from. */
export function blameVariable(error: unknown): never {
  throw error instanceof InputError ? new InputError(`TAP_REPORT_REPORTER: ${error.message}`) : error
}

/** One of ours, or a plugin: a file or a package, found from the working directory. */
export async function loadReporter(name: string): Promise<NamedReporter> {
  const url = isOurReporter(name) ? undefined : await locate(name)
  // Many projects have a folder `spec`.
  if (!url && !isOurReporter(name) && statsIfAny(name)?.isDirectory())
    throw new InputError(notResults(name, 'a folder'))
  if (!url) return requireBuiltIn(name, ', a .js file or an installed package', [BROWSE])

  // Loading a test file as a reporter would run it.
  if (TEST_FILE.test(name) && existsSync(name)) throw new InputError(notResults(name, 'a test file'))
  const module = await import(url).catch((error: unknown) => {
    throw new InputError(`cannot load the reporter "${name}": ${messageOf(error)}`)
  })
  // CommonJS that was compiled from a module has its default export one level down.
  const create: unknown = module.default?.default ?? module.default
  if (typeof create === 'function' && !/^class\b/.test(String(create)))
    return pluginReporter(name, create as ReporterFactory)
  throw new InputError(
    `"${name}" is not a reporter. Its default export must be a function like this:\n\n${REPORTER_SHAPE}\n\nTo run tests, put their command after --: tap-report -- npm test`,
  )
}

async function locate(name: string): Promise<string | undefined> {
  if (MODULE.test(name) && existsSync(name)) return pathToFileURL(resolve(name)).href
  if (/^[./\\]/.test(name))
    throw new InputError(
      `cannot find the reporter ${name}: check the path, which starts from ${process.cwd()}`,
    )
  const { resolve: resolveFrom } = await import('import-meta-resolve')
  try {
    const url = resolveFrom(name, pathToFileURL(join(process.cwd(), 'index.js')).href)
    return existsSync(fileURLToPath(url)) ? url : undefined
  } catch {
    return undefined
  }
}
