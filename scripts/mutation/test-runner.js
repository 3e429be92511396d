// A test runner for Stryker. Its runner for vitest loads the project anew for each mutant, which takes seconds.
// This one loads the tests once, so that most mutants take milliseconds.
import { readdirSync } from 'node:fs'
import { resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { commonTokens, declareClassPlugin, PluginKind } from '@stryker-mutator/api/plugin'
import { DryRunStatus, MutantRunStatus, TestStatus } from '@stryker-mutator/api/test-runner'

const TEST_FILES =
  /^(?:index|bin\/exit|shared\/(?:input|tap|producers|wrappers|state|baseline|run)\/.*)\.test\.js$/
// A mutant that survives costs all the tests that cover it, so slow ones are left out: by name, and by their CPU time.
const TOO_SLOW = /properties\.test|from all reporters/
const MAX_TEST_MS = 100

const isWanted = (file) =>
  TEST_FILES.test(file) && !TOO_SLOW.test(file) && new RegExp(process.env.MUTATION_TESTS).test(file)

const load = (path) => import(pathToFileURL(resolve(path)).href)

class InProcessRunner {
  static inject = [commonTokens.logger]
  #log
  /** The mutated code reads from this which mutant is active, and writes here what each test covers. */
  #stryker = {}
  #tests
  #cleanUps

  constructor(log) {
    this.#log = log
    globalThis.__stryker__ = this.#stryker
    // A mutant may leave a promise rejected. Only a test that fails counts as noticing it.
    process.on('unhandledRejection', () => {})
  }

  capabilities() {
    return { reloadEnvironment: false }
  }

  /** A test that cannot pass here, such as one that starts a process, is left out. That can only lower the score. */
  async dryRun() {
    const tests = []
    for (const test of await this.#loadTests()) {
      const { id, name } = test
      this.#stryker.currentTestId = id
      const [start, cpuStart] = [performance.now(), process.cpuUsage()]
      const error = await this.#errorOf(test)
      const timeSpentMs = performance.now() - start
      if (error || process.cpuUsage(cpuStart).user > MAX_TEST_MS * 1000)
        this.#log.debug(`Left out ${name}: ${error ?? 'it is slow'}`)
      else tests.push({ id, name, status: TestStatus.Success, timeSpentMs })
    }
    this.#log.info(`Using ${tests.length} of ${this.#tests.length} tests.`)
    const { perTest, ...coverage } = this.#stryker.mutantCoverage
    const passed = Object.fromEntries(tests.map(({ id }) => [id, perTest[id] ?? {}]))
    return { status: DryRunStatus.Complete, tests, mutantCoverage: { ...coverage, perTest: passed } }
  }

  async mutantRun({ activeMutant, mutantActivation, testFilter, hitLimit }) {
    if (mutantActivation === 'static') this.#stryker.activeMutant = activeMutant.id
    const wanted = new Set(testFilter)
    const tests = (await this.#loadTests()).filter(({ id }) => wanted.has(id))
    Object.assign(this.#stryker, { activeMutant: activeMutant.id, hitCount: 0, hitLimit })
    for (const [at, test] of tests.entries()) {
      const error = await this.#errorOf(test)
      if (!error) continue
      // The next mutant is in nearby code, so this test is the likeliest to notice it too.
      this.#tests = [test, ...this.#tests.filter((each) => each !== test)]
      return { status: MutantRunStatus.Killed, killedBy: [test.id], failureMessage: error, nrOfTests: at + 1 }
    }
    return { status: MutantRunStatus.Survived, nrOfTests: tests.length }
  }

  async #loadTests() {
    if (this.#tests) return this.#tests
    const { declared, cleanUps, afterEachTest } = await load('scripts/mutation/stand-ins.js')
    const files = readdirSync('test', { recursive: true }).map((file) => file.replaceAll('\\', '/'))
    const tests = []
    for (const file of files.filter(isWanted).sort()) {
      await load(`test/${file}`)
      const after = afterEachTest.splice(0)
      for (const [at, { name, run }] of declared.splice(0).entries())
        if (!TOO_SLOW.test(name)) tests.push({ id: `${file}#${at}`, name: `${file}: ${name}`, run, after })
    }
    this.#cleanUps = cleanUps
    this.#tests = tests
    return tests
  }

  async #errorOf({ run, after }) {
    try {
      await run()
      return undefined
    } catch (error) {
      return String(error)
    } finally {
      for (const cleanUp of [...this.#cleanUps.splice(0), ...after]) await cleanUp()
    }
  }
}

export const strykerPlugins = [declareClassPlugin(PluginKind.TestRunner, 'in-process', InProcessRunner)]
