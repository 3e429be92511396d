import { createRequire } from 'node:module'
import { pathToFileURL } from 'node:url'
import { realPath } from '../../../shared/files/unstubbed-fs.js'
import { messageOf } from '../../../shared/text/words.js'
import { hasFlag, takeFlag } from '../attach/flags.js'
import { isOurs, printsTap } from '../attach/reporter-names.js'
import { attached } from '../hand-over/offer.js'
import { processWide, STDERR, WORKING_DIRECTORY } from '../process/real-process.js'
import { attachedReporter } from '../reporter/attached-reporter.js'
import { jestSide } from './reporter.js'
import { type JestConfig, TERMINAL_REPORTERS } from './types.js'

type Entry = [path: string, options: unknown]
type JestReporter = Record<string, ((...args: unknown[]) => unknown) | undefined>

/**
 * The reporter that the command attaches to jest. Its flag has replaced the reporters of the project's config, so it
 * runs those, with ours in place of jest's own. The config can only be read asynchronously, and so not in the preload.
 */
class WithConfigReporters {
  readonly #config: JestConfig
  readonly #context: unknown
  #reporters: JestReporter[] = []

  constructor(config: JestConfig, _options: unknown, context: unknown) {
    this.#config = config
    this.#context = context
  }

  async onRunStart(...args: unknown[]): Promise<void> {
    const entries = await processWide('jest reporters', configuredReporters)
    const theirs = entries.filter(([path]) => !TERMINAL_REPORTERS.includes(path))
    const classes = await Promise.all(theirs.map(([path]) => loadClass(path)))
    this.#reporters = theirs.map(([, options], at) => new classes[at](this.#config, options, this.#context))
    const hasOne = theirs.some(([path]) => isOurs(path) || printsTap(path))
    if (!hasOne)
      this.#reporters.push(new (attachedReporter(jestSide))(this.#config) as unknown as JestReporter)
    await this.#tell(['onRunStart'], args)
  }

  onTestFileStart = (...args: unknown[]) => this.#tell(['onTestFileStart', 'onTestStart'], args)
  onTestCaseStart = (...args: unknown[]) => this.#tell(['onTestCaseStart'], args)
  onTestCaseResult = (...args: unknown[]) => this.#tell(['onTestCaseResult'], args)
  onTestFileResult = (...args: unknown[]) => this.#tell(['onTestFileResult', 'onTestResult'], args)
  onRunComplete = (...args: unknown[]) => this.#tell(['onRunComplete'], args)

  /** A reporter fails the run with this. */
  getLastError(): unknown {
    return this.#reporters.map((reporter) => reporter.getLastError?.()).find(Boolean)
  }

  /** Calls the first of the `methods` that each reporter has. */
  async #tell(methods: string[], args: unknown[]): Promise<void> {
    for (const reporter of this.#reporters) {
      const method = methods.find((name) => reporter[name])
      if (method) await reporter[method]?.(...args)
    }
  }
}

export { WithConfigReporters as default, WithConfigReporters as 'module.exports' }

async function configuredReporters(): Promise<Entry[]> {
  // The user's own flag has replaced them already.
  if (hasFlag(attached()?.args ?? [], ['--reporters'])) return []
  const flag = (...names: string[]) => takeFlag(process.argv, names, { takesSeveral: true }).values[0]
  const flags = {
    _: [],
    config: flag('--config', '-c'),
    rootDir: flag('--rootDir'),
    preset: flag('--preset'),
  }
  try {
    // Each package is found from the one that depends on it, as pnpm requires.
    const fromCli = createRequire(createRequire(realPath(process.argv[1] ?? '')).resolve('jest-cli'))
    const { globalConfig } = await fromCli('jest-config').readConfig(
      flags,
      flag('--projects') ?? WORKING_DIRECTORY,
    )
    return globalConfig.reporters ?? []
  } catch (error) {
    STDERR.write(
      `tap-report: cannot read jest's config, so any reporters in it do not run: ${messageOf(error)}\n`,
    )
    return []
  }
}

async function loadClass(path: string) {
  const loaded = (await import(pathToFileURL(path).href)).default
  // CommonJS that was compiled from a module has its default export one level down.
  return loaded.default ?? loaded
}
