import { rmSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { expect, test } from 'vitest'
import { until } from '../support/command.js'
import { AS_TERMINAL, eventsIn, projectWith } from './project.js'

const OUTPUTS = { TAP_REPORT_OUTPUT: 'junit=out/run.xml,json-lines=out/run.jsonl' }
/** A runner may start watching a moment after its report. */
const SETTLE_MS = 400

const RUNNERS = {
  'node:test': {
    command: 'node --test --watch --test-reporter=tap-report/dot a.test.mjs b.test.mjs',
    head: "import test from 'node:test'",
  },
  vitest: { command: 'vitest --watch --reporter=tap-report/dot', head: "import { test } from 'vitest'" },
  jest: {
    command: 'jest --watchAll --no-watchman -i --reporters=tap-report/dot',
    extension: 'js',
    rerunsAll: true,
  },
  mocha: {
    command: 'mocha --watch --reporter=tap-report/dot a.test.cjs b.test.cjs',
    head: 'const test = it',
    extension: 'cjs',
    rerunsAll: true,
  },
  qunit: {
    command: 'qunit --watch --reporter tap-report/dot a.test.cjs b.test.cjs',
    head: 'const test = (name, body) => QUnit.test(name, (assert) => assert.true(!body()))',
    extension: 'cjs',
    rerunsAll: true,
  },
}

test.each(Object.entries(RUNNERS))(
  'each run of %s in watch mode is whole, and red while any file fails',
  async (_, { command, head = '', extension = 'mjs', rerunsAll }) => {
    const [a, b] = [`a.test.${extension}`, `b.test.${extension}`]
    const kettle = (body) => `${head}\ntest('kettle', () => { ${body} })\n`
    const toaster = `${head}\ntest('toaster', () => {})\n`
    const project = projectWith({ [a]: kettle("throw new Error('no water')"), [b]: toaster })
    const { nextReport, seen } = project.watch(command, OUTPUTS)
    async function reportAfter(name, text) {
      await sleep(SETTLE_MS)
      project.write(name, text)
      return nextReport()
    }

    expect(await nextReport()).toMatch(/no water.*^1 passed, 1 failed/ms)
    await until(() => expect(seen.stdout + seen.stderr).toMatch(/waiting for/i))

    const second = await reportAfter(b, `${toaster}test('grill', () => {})\n`)
    expect(second).toMatch(/kettle.*no water.*^2 passed, 1 failed/ms)
    expect(second.includes(`${a} was not run again`)).toBe(!rerunsAll)
    await until(() =>
      expect(project.read('out/run.xml').match(/<testsuites .*/g)).toEqual([
        expect.stringContaining('tests="3" failures="1"'),
      ]),
    )

    expect(await reportAfter(a, kettle(''))).toMatch(
      rerunsAll ? /^3 passed, 0 failed/m : /^1 passed, 0 failed/m,
    )
    const ends = () => eventsIn(project.read('out/run.jsonl')).filter(({ type }) => type === 'run-end')
    await until(() => expect(ends().map(({ ok }) => ok)).toEqual([false, false, true]))
  },
)

test('a failure that a helper declares stays with its file, and goes when that file does', async () => {
  const project = projectWith({
    'helper.mjs':
      "import test from 'node:test'\nexport const check = () => test('kettle', () => { throw 1 })",
    'a.test.mjs': "import { check } from './helper.mjs'\ncheck()",
    'b.test.mjs': "import test from 'node:test'\ntest('toaster', () => {})",
  })
  const { nextReport } = project.watch(RUNNERS['node:test'].command)
  await nextReport()
  await sleep(SETTLE_MS)
  project.write('b.test.mjs', `${project.read('b.test.mjs')}\n`)
  expect(await nextReport()).toMatch(/a\.test\.mjs was not run again.*^1 passed, 1 failed/ms)
  await sleep(SETTLE_MS)
  project.write('a.test.mjs', "import test from 'node:test'\ntest('kettle', () => {})")
  expect(await nextReport()).toMatch(/^1 passed, 0 failed/m)
})

test('a file that is mended during a run of node:test does not stay red after it', async () => {
  const head = "import fs from 'node:fs'\nimport test from 'node:test'\n"
  const project = projectWith({
    'a.test.mjs': `${head}test('kettle', () => { throw 1 })`,
    'b.test.mjs': `${head}test('toaster', async () => {
      while (fs.existsSync('a.test.mjs') && !fs.existsSync('toast')) await new Promise((done) => setTimeout(done, 20))
    })`,
  })
  const { nextReport, seen } = project.watch(RUNNERS['node:test'].command)
  await until(() => expect(seen.stdout).toContain('F'))
  await sleep(SETTLE_MS)
  project.write('a.test.mjs', `${head}test('kettle', () => {})`)
  await sleep(2 * SETTLE_MS)
  project.write('toast', '')
  expect(await nextReport()).toContain('a.test.mjs changed during the run')
  project.write('b.test.mjs', `${head}test('toaster', () => {})`)
  expect(await nextReport()).toMatch(/^1 passed, 0 failed/m)
})

test('a failing file that is deleted no longer keeps vitest red', async () => {
  const project = projectWith({
    'a.test.mjs': "throw new Error('no water')",
    'b.test.mjs': "import { test } from 'vitest'\ntest('toaster', () => {})",
  })
  const { nextReport } = project.watch(RUNNERS.vitest.command)
  await nextReport()
  rmSync(project.path('a.test.mjs'))
  await sleep(SETTLE_MS)
  project.write('b.test.mjs', `${project.read('b.test.mjs')}\n`)
  expect(await nextReport()).toMatch(/^1 passed, 0 failed/m)
})

test("Ctrl-C in a run of mocha's watch mode shows the cursor again, and ends red", async () => {
  const project = projectWith({
    'slow.cjs': "it('quick', () => {}); it('slow', () => new Promise(() => {})).timeout(0)",
  })
  const { child, seen, done } = project.watch(
    'mocha --watch --reporter=tap-report/spec slow.cjs',
    AS_TERMINAL,
  )
  await until(() => expect(seen.stdout).toContain('quick'))
  child.kill('SIGINT')
  const { stdout } = await done
  expect(stdout.match(/\x1b\[\?25[hl]/g).at(-1)).toBe('\x1b[?25h')
  expect(stdout).toContain('exited before the run had ended')
})

test('many runs in one process open nothing twice, and leave nothing behind', async () => {
  const project = projectWith({
    'reruns.cjs': `
      const { openSync, closeSync } = require('node:fs')
      const Mocha = require('mocha')
      function held() {
        const next = openSync(__filename)
        closeSync(next)
        return [next, process.listenerCount('exit'), process.stdout.write === write].join()
      }
      const { write } = process.stdout
      async function rerun() {
        const mocha = new (Mocha.Mocha ?? Mocha)({ reporter: 'tap-report/dot' })
        mocha.suite.addTest(new Mocha.Test('kettle', () => {}))
        await new Promise((resolve) => mocha.run(resolve))
        return held()
      }
      (async () => {
        const seen = new Set()
        for (let time = 0; time < 30; time++) seen.add(await rerun())
        console.error(...seen)
      })()`,
  })
  const { stderr } = await project.sh('node reruns.cjs', OUTPUTS)
  expect(stderr).toMatch(/^\d+,\d+,true\n$/)
  expect(project.read('out/run.jsonl').match(/"run-end"/g)).toHaveLength(30)
})
