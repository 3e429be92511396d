import { execSync, spawnSync } from 'node:child_process'
import {
  closeSync,
  cpSync,
  existsSync,
  mkdtempSync,
  openSync,
  readFileSync,
  rmSync,
  symlinkSync,
} from 'node:fs'
import { devNull, tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

export const here = (path) => fileURLToPath(new URL(path, import.meta.url))

/** Where everything runs: a project that has the built package installed. */
export const scratch = mkdtempSync(join(tmpdir(), 'tap-report-bench-'))
process.on('exit', () => rmSync(scratch, { recursive: true }))
for (const name of ['package.json', 'dist'])
  cpSync(here(`../${name}`), join(scratch, 'node_modules/tap-report', name), { recursive: true })
symlinkSync(here('../node_modules'), join(scratch, 'node_modules/tap-report/node_modules'), 'junction')

/** What the last measured program printed. */
export const OUTPUT = join(scratch, 'output')

/** The script of another package's command, which is installed on first use. */
export function peer(name) {
  const folder = here(`peers/node_modules/${name}`)
  if (!existsSync(folder)) execSync('npm ci', { cwd: here('peers'), stdio: 'ignore' })
  const { bin } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
  return join(folder, bin[name] ?? bin)
}

/** Runs a program, and gives what it wrote to descriptor 3. */
function execute([program, ...args], input = devNull, variables = {}) {
  const stdio = [openSync(input), openSync(OUTPUT, 'w'), 'inherit', 'pipe']
  // mocha looks for a reporter from its own folder.
  const NODE_PATH = join(scratch, 'node_modules')
  const env = {
    PATH: process.env.PATH,
    NO_COLOR: '1',
    NODE_PATH,
    XDG_CACHE_HOME: join(scratch, 'cache'),
    ...variables,
  }
  const { output, status } = spawnSync(program, args, { stdio, env, cwd: scratch, encoding: 'utf8' })
  for (const descriptor of stdio.slice(0, 2)) closeSync(descriptor)
  if (status !== 0 && status !== 1) throw new Error(`${args.join(' ')} ended with ${status}`)
  return output[3]
}

/** One Node process that reads a file, or reads it through a pipe. */
export function measure(args, input, { piped, variables } = {}) {
  const command = [process.execPath, '-r', here('usage.cjs'), ...args]
  const usage = execute(piped ? ['sh', '-c', 'cat | "$@"', 'sh', ...command] : command, input, variables)
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(usage)
  return { cpu: (userCPUTime + systemCPUTime) / 1e6, memory: maxRSS / 1024 }
}

/** A runner with all the processes that it starts. A reporter that fails to load is quick, so the output is checked. */
export function measureRunner(args, totals) {
  const times = execute(['bash', '-c', '"$@" 3>&-; times >&3', 'bash', process.execPath, ...args])
  if (!readFileSync(OUTPUT, 'utf8').includes(totals))
    throw new Error(`${args.join(' ')} never said "${totals}"`)
  // The shell's own user and system time come first, and then its children's.
  const [, , user, system] = Array.from(times.matchAll(/(\d+)m([\d.]+)s/g), ([, m, s]) => m * 60 + Number(s))
  return { cpu: user + system }
}

const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1]

/** Runs the contenders in turn, round after round, so that a busy spell costs them all alike. */
export function medians(rounds, ...contenders) {
  const results = Array.from({ length: rounds }, () => contenders.map((contender) => contender()))
  const of = (at, key) => median(results.map((round) => round[at][key]))
  return contenders.map((_, at) => ({ cpu: of(at, 'cpu'), memory: of(at, 'memory'), wall: of(at, 'wall') }))
}
