import { existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { parseEnv } from 'node:util'
import { expect, test } from 'vitest'
import { parse } from 'yaml'
import { COMMAND, folderWith, ROOT, run } from '../../support/command.js'

const STEPS = parse(/^```yaml\n(.*?)^```/ms.exec(readFileSync(join(ROOT, 'docs/baseline.md'), 'utf8'))[1])

const KNOWN = '1..2\nnot ok 1 rounds\nok 2 adds\n'
const BROKEN = '1..2\nnot ok 1 rounds\nnot ok 2 adds\n'
const GREEN = '1..2\nok 1 rounds\nok 2 adds\n'

/** A repository whose tests print `results` on main, and a way to run the manual's steps on it as GitHub would. */
async function repositoryWith(results) {
  const origin = folderWith({
    'package.json': JSON.stringify({
      name: 'shop',
      version: '1.0.0',
      scripts: { test: "cat results && ! grep -q 'not ok' results" },
    }),
    'package-lock.json': JSON.stringify({ name: 'shop', lockfileVersion: 3, packages: {} }),
    results,
  })
  const git = 'git -c user.name=a -c user.email=a@example.com'
  const shell = async (script, cwd) => (await run('sh', ['-ec', script], { cwd })).stdout.trim()
  const commit = `${git} commit -qam a --allow-empty; git rev-parse HEAD`
  // Every pull request is opened at this commit, which GitHub then keeps as its `base.sha`.
  const opened = await shell(`git init -q -b main; git add .; ${commit}`, origin)
  const cache = new Map()

  async function push(newResults) {
    writeFileSync(join(origin, 'results'), newResults)
    await shell(commit, origin)
  }

  /** A pull request if it has results of its own, and else a push to main. */
  async function job(branchResults, matrix = 'linux') {
    const temp = folderWith()
    const cwd = join(temp, 'checkout')
    await run('git', ['clone', '-q', origin, cwd])
    if (branchResults) {
      await shell(
        `git checkout -qb branch ${opened}; ${commit}; git checkout -q main; ${git} merge -q --no-ff -m a branch`,
        cwd,
      )
    }
    mkdirSync(join(cwd, 'node_modules/.bin'), { recursive: true })
    symlinkSync(COMMAND, join(cwd, 'node_modules/.bin/tap-report'))
    if (branchResults) writeFileSync(join(cwd, 'results'), branchResults)
    const outcome = { ok: true, log: '', ranMain: false }
    const conditions = {
      "github.ref == 'refs/heads/main'": () => !branchResults,
      "github.event_name == 'pull_request'": () => !!branchResults,
      "hashFiles('main.jsonl') == ''": () => !existsSync(join(cwd, 'main.jsonl')),
      '!cancelled()': () => true,
    }
    const GITHUB_ENV = join(temp, 'env')
    writeFileSync(GITHUB_ENV, '')
    const exported = () => parseEnv(readFileSync(GITHUB_ENV, 'utf8'))
    const context = {
      'github.job': 'test',
      "join(matrix.*, '-')": matrix,
      'github.sha': await shell('git rev-parse HEAD', cwd),
      'github.event.pull_request.base.sha': opened,
    }
    const filled = (text) =>
      text.replace(/\$\{\{ (.+?) \}\}/g, (_, name) => context[name] ?? exported()[name.replace('env.', '')])
    for (const step of STEPS) {
      if (!outcome.ok && !step.if.includes('!cancelled()')) continue
      if (!step.if.split(' && ').every((condition) => conditions[condition]())) continue
      const [key, file] = step.with ? [filled(step.with.key), join(cwd, step.with.path)] : []
      if (step.uses?.startsWith('actions/cache/save@')) cache.set(key, readFileSync(file))
      else if (step.uses && cache.has(key)) writeFileSync(file, cache.get(key))
      else if (step.run) {
        const env = {
          ...exported(),
          GITHUB_ENV,
          RUNNER_TEMP: temp,
          npm_config_offline: 'true',
          npm_config_audit: 'false',
          npm_config_update_notifier: 'false',
        }
        const { status, stdout } = await run('bash', ['-e', '-c', filled(step.run)], { cwd, env })
        outcome.ok &&= status === 0 || !!step['continue-on-error']
        outcome.log = stdout
      }
    }
    return { ...outcome, ranMain: existsSync(join(temp, 'main')) }
  }
  return { job, push }
}

test('the first pull request, like one whose cache was evicted, runs main for its baseline', async () => {
  const { job } = await repositoryWith(KNOWN)
  expect(await job(KNOWN)).toMatchObject({
    ok: true,
    ranMain: true,
    log: expect.stringContaining('0 new, 1 known'),
  })
})

test('on a normal day, a pull request is compared with the run of the main that it is merged into', async () => {
  const { job, push } = await repositoryWith(GREEN)
  await job()
  await push(KNOWN)
  await job()
  const [same, broken] = await Promise.all([job(KNOWN), job(BROKEN)])
  expect(same).toMatchObject({ ok: true, ranMain: false })
  expect(broken).toMatchObject({ ok: false, log: expect.stringContaining('1 new, 1 known') })
})

test('a pull request that mends a main that ran no test is green', async () => {
  const { job } = await repositoryWith('SyntaxError\n')
  await job()
  expect(await job(GREEN)).toMatchObject({ ok: true, log: expect.stringContaining('2 passed') })
})

test("one job of a matrix does not get another's baseline", async () => {
  const { job } = await repositoryWith(KNOWN)
  await job(undefined, 'linux')
  expect(await job(KNOWN, 'windows')).toMatchObject({ ranMain: true })
})
