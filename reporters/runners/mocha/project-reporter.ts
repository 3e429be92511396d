import { createRequire } from 'node:module'
import { resolve } from 'node:path'
import { realPath } from '../../../shared/files/unstubbed-fs.js'
import { WORKING_DIRECTORY } from '../process/real-process.js'

export interface MochaReporter {
  done?(failures: number, then: (failures: number) => void): void
}

export type MochaReporterClass = new (runner: unknown, options: unknown) => MochaReporter

const script = () => realPath(process.argv[1] ?? '')

/** The reporter that mocha would have had. mocha itself says what its arguments, variables and config files come to. */
export function chosenReporter(args: readonly string[]): string {
  const folder = script().replace(/[\\/](?:bin|lib[\\/]cli)[\\/][^\\/]+$/, '')
  const fromMocha = createRequire(script())
  // The file has another ending from version 12 on.
  const options = ['cjs', 'js']
    .map((ending) => `${folder}/lib/cli/options.${ending}`)
    .find((path) => canLoad(path))
  return String([fromMocha(options ?? '').loadOptions([...args]).reporter].flat().at(-1))
}

/** As mocha does: one of its own, a package that it can find, or a path. */
export function loadReporter(name: string): MochaReporterClass {
  const fromMocha = createRequire(script())
  const mocha = fromMocha('mocha')
  const builtIn = (mocha.reporters ?? mocha.default.reporters)[name]
  const loaded = builtIn ?? fromMocha(canLoad(name) ? name : resolve(WORKING_DIRECTORY, name))
  return loaded.default ?? loaded
}

function canLoad(name: string): boolean {
  try {
    return !!createRequire(script()).resolve(name)
  } catch {
    return false
  }
}
