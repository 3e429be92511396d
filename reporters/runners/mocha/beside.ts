import { createRequire } from 'node:module'
import { resolve } from 'node:path'
import { realPath } from '../../../shared/files/unstubbed-fs.js'
import { WORKING_DIRECTORY } from '../process/real-process.js'

interface MochaReporter {
  done?(failures: number, then: () => void): void
}

/**
 * Starts the project's own reporter, such as one that writes a file. mocha takes only one, and has been given ours in
 * its place. Gives a function that lets it finish.
 */
export function startBeside(
  name: string,
  runner: unknown,
  options: unknown,
): (failures: number) => Promise<void> {
  const loaded = load(name)
  const reporter: MochaReporter = new (loaded.default ?? loaded)(runner, options)
  return (failures) =>
    new Promise((resolve) => (reporter.done ? reporter.done(failures, () => resolve()) : resolve()))
}

/** As mocha does: one of its own, a package that it can find, or a path. */
function load(name: string) {
  const fromMocha = createRequire(realPath(process.argv[1] ?? ''))
  const mocha = fromMocha('mocha')
  const builtIn = (mocha.reporters ?? mocha.default.reporters)[name]
  if (builtIn) return builtIn
  try {
    fromMocha.resolve(name)
  } catch {
    return fromMocha(resolve(WORKING_DIRECTORY, name))
  }
  return fromMocha(name)
}
