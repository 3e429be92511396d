// npm run bench [-- peers|memory|growth|diff ...]. docs/performance.md describes the method.
import { execSync, spawnSync } from 'node:child_process'
import { closeSync, existsSync, mkdtempSync, openSync, readFileSync, rmSync } from 'node:fs'
import { cpus, tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { writeStream } from './streams.js'

const here = (path) => fileURLToPath(new URL(path, import.meta.url))
const scratch = mkdtempSync(join(tmpdir(), 'tap-report-bench-'))
const ours = (reporter) => [here('../dist/tap-report.cjs'), reporter]
const floor = [here('floor.cjs')]

function peer(name) {
  const folder = here(`peers/node_modules/${name}`)
  if (!existsSync(folder)) execSync('npm ci', { cwd: here('peers'), stdio: 'ignore' })
  const { bin } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
  return [join(folder, bin[name] ?? bin)]
}

function stream(shape, points) {
  const path = join(scratch, `${shape}-${points}.tap`)
  if (!existsSync(path)) writeStream(path, shape, points)
  return path
}

function measure(args, input, piped) {
  const stdio = [openSync(input), openSync(join(scratch, 'output'), 'w'), 'inherit', 'pipe']
  const env = { PATH: process.env.PATH, NO_COLOR: '1' }
  const command = [process.execPath, '-r', here('usage.cjs'), ...args]
  const [program, ...rest] = piped ? ['sh', '-c', 'cat | "$@"', 'sh', ...command] : command
  const { output, status } = spawnSync(program, rest, {
    stdio,
    env,
    cwd: scratch,
  })
  for (const descriptor of stdio.slice(0, 2)) closeSync(descriptor)
  if (status !== 0 && status !== 1) throw new Error(`${args.join(' ')} ended with ${status}`)
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(output[3])
  return { cpu: (userCPUTime + systemCPUTime) / 1e6, memory: maxRSS / 1024 }
}

const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1]

/** Runs the contenders in turn, round after round, so that a busy spell costs them all alike. */
function medians(rounds, ...contenders) {
  const results = Array.from({ length: rounds }, () => contenders.map((each) => measure(...each)))
  const of = (at, key) => median(results.map((round) => round[at][key]))
  return contenders.map((_, at) => ({ cpu: of(at, 'cpu'), memory: of(at, 'memory') }))
}

const row = (...cells) => console.log(`| ${cells.join(' | ')} |`)
const show = ({ cpu, memory }) => `${cpu.toFixed(3)} s, ${memory.toFixed(0)} MB`
const against = (ratio, target) => [ratio.toFixed(2), `${target}${ratio > target ? ' (missed)' : ''}`]

function header(...titles) {
  console.log()
  row(...titles)
  row(...titles.map(() => '---'))
}

const PARTS = {
  peers() {
    header('Stream', 'Ours', 'Peer', 'Floor', 'CPU ratio', 'Target')
    for (const [shape, points, reporter, name, target, rounds] of [
      ['flat', 20, 'spec', 'tap-dot', 1, 41],
      ['flat', 200_000, 'failures-only', 'tap-min', 0.8, 5],
      ['flat', 200_000, 'spec', 'tap-arc', 0.5, 5],
      ['nested', 50_000, 'spec', 'tap-arc', 0.4, 5],
      ['failing', 20_000, 'spec', 'tap-arc', 0.7, 5],
    ]) {
      const input = stream(shape, points)
      const [us, them, least] = medians(rounds, [ours(reporter), input], [peer(name), input], [floor, input])
      const title = `${shape}, ${points.toLocaleString('en')}`
      row(
        title,
        `${reporter}: ${show(us)}`,
        `${name}: ${show(them)}`,
        show(least),
        ...against(us.cpu / them.cpu, target),
      )
    }
  },

  memory() {
    header('failures-only, reading', 'flat, 200,000', 'flat, 2,000,000', 'Memory ratio', 'Target')
    for (const piped of [false, true]) {
      const runs = [200_000, 2_000_000].map((points) => [
        ours('failures-only'),
        stream('flat', points),
        piped,
      ])
      const [small, large] = medians(3, ...runs)
      row(
        piped ? 'a pipe' : 'a file',
        show(small),
        show(large),
        ...against(large.memory / small.memory, 1.25),
      )
    }
  },

  diff() {
    header('Two unrelated values', 'Whole process')
    for (const kind of ['arrays of 10,000 objects', 'texts of 1 MB', 'lines of 1 MB']) {
      row(kind, show(medians(3, [[here('diff.js'), kind.split(' ')[0]], stream('flat', 20)])[0]))
    }
  },

  growth() {
    const shapes = ['flat', 'failing', 'nested', 'wide', 'deep', 'logs']
    header('CPU at 80,000 points ÷ at 20,000', ...shapes)
    for (const reporter of [
      'spec',
      'summary',
      'progress-bar',
      'dot',
      'failures-only',
      'json-lines',
      'junit',
    ]) {
      const ratios = shapes.map((shape) => {
        const [small, large] = medians(
          1,
          ...[20_000, 80_000].map((points) => [ours(reporter), stream(shape, points)]),
        )
        return (large.cpu / small.cpu).toFixed(1)
      })
      row(reporter, ...ratios)
    }
  },
}

try {
  console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`)
  const asked = process.argv.slice(2)
  for (const [name, run] of Object.entries(PARTS)) if (asked.length === 0 || asked.includes(name)) run()
} finally {
  rmSync(scratch, { recursive: true })
}
