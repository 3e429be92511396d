// Installs the packed package with each package manager, on the oldest and the newest Node, and uses it there.
// It downloads all of them, so it is no part of `npm test`. Arguments keep only the set-ups that have those words.
import { execSync, spawnSync } from 'node:child_process'
import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { delimiter, join } from 'node:path'

const NODES = ['20.19.0', '24']
/** `run` goes before a program, since current Yarn has no node_modules to find it in. */
const MANAGERS = {
  npm: { install: 'npm install --prefer-offline --no-audit --no-fund' },
  pnpm: { from: 'pnpm@10', install: 'pnpm install --prefer-offline' },
  'yarn-1': { from: 'yarn@1', install: 'yarn install --non-interactive' },
  'yarn-4': { from: '@yarnpkg/cli-dist@4', install: 'yarn install --no-immutable', run: 'yarn ' },
  bun: { from: 'bun@1', install: 'bun install' },
}
const embedding = (ink) => ({ ink, react: '19', mocha: '11' })

const SETUPS = [
  ...Object.keys(MANAGERS).flatMap((manager) => [
    { manager, node: NODES[0], beside: embedding('6') },
    { manager, node: NODES[1], beside: embedding('8') },
  ]),
  { manager: 'npm', node: NODES[1], beside: embedding('7') },
  { manager: 'npm', node: NODES[0], beside: { tap: '21' } },
  { manager: 'yarn-1', node: NODES[0], beside: {} },
]

/** Each reports one pass and one failure. */
const usesOf = ({ ink, mocha }, run = '') => ({
  pipe: `${run}node --test-reporter=tap cart.mjs | ${run}tap-report summary --output junit=results.xml`,
  command: `${run}tap-report dot -- node --test-reporter=tap cart.mjs`,
  'node:test': `${run}node --test --test-reporter=tap-report/spec cart.mjs`,
  ...(mocha && { mocha: `${run}mocha --reporter=tap-report/spec cart.cjs` }),
  ...(mocha && { attached: `${run}tap-report dot -- mocha cart.cjs` }),
  ...(ink && { ink: `${run}node embed.mjs` }),
})

const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'tap-report-installs-')))
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }))
const npm = (args, cwd) => execSync(`npm ${args}`, { cwd, encoding: 'utf8', stdio: 'pipe' }).trim()
const registry = npm('config get registry')
const tarball = npm(`pack --silent --ignore-scripts --pack-destination "${scratch}"`).split('\n').at(-1)

/** The folder with the programs of a package, which is installed on first use. */
function programsOf(spec) {
  const folder = join(scratch, spec.replaceAll('/', '-'))
  if (mkdirSync(folder, { recursive: true })) {
    writeFileSync(join(folder, 'package.json'), '{}')
    npm(`install --prefer-offline --no-audit --no-fund ${spec}`, folder)
  }
  return join(folder, 'node_modules/.bin')
}

/** What went wrong, if anything. */
function check({ manager, node, beside }) {
  const { from, install, run } = MANAGERS[manager]
  const cwd = mkdtempSync(join(scratch, 'project-'))
  cpSync('test/consumers/installed', cwd, { recursive: true })
  // Yarn 1 caches a tarball by its name, so each gets a new one.
  const packed = `tap-report-${Date.now()}.tgz`
  cpSync(join(scratch, tarball), join(cwd, packed))
  const dependencies = { ...beside, 'tap-report': `file:./${packed}` }
  writeFileSync(join(cwd, 'package.json'), JSON.stringify({ private: true, dependencies }))

  const tools = [`node@${node}`, from].filter(Boolean).map(programsOf)
  const env = {
    ...process.env,
    PATH: [join(cwd, 'node_modules/.bin'), ...tools, process.env.PATH].join(delimiter),
    TAP_REPORT_GITHUB: '0',
    TAP_REPORT_KEEP: '0',
    NO_COLOR: '1',
    npm_config_registry: registry,
    ...(manager === 'yarn-1' && { YARN_REGISTRY: registry }),
    ...(manager === 'yarn-4' && { YARN_NPM_REGISTRY_SERVER: registry }),
  }
  const shell = (line) => spawnSync(line, { cwd, env, shell: true, encoding: 'utf8', timeout: 300_000 })
  const installed = shell(install)
  if (installed.status !== 0) return [`install:\n${installed.stdout}${installed.stderr}`]
  return Object.entries(usesOf(beside, run)).flatMap(([name, line]) => {
    const { status, stdout, stderr } = shell(line)
    const right = /^1 passed, 1 failed/m.test(stdout) && status === (name === 'ink' ? 0 : 1)
    return right ? [] : `${name} exited with ${status}:\n${stdout}${stderr}`
  })
}

for (const setup of SETUPS) {
  const beside = Object.entries(setup.beside).map((entry) => entry.join('@'))
  const words = [setup.manager, `node@${setup.node}`, ...beside]
  if (!process.argv.slice(2).every((word) => words.includes(word))) continue
  const faults = check(setup)
  console.log(`${faults.length > 0 ? '✖' : '✔'} ${words.join(' ')}`)
  for (const fault of faults) console.log(fault)
  if (faults.length > 0) process.exitCode = 1
}
