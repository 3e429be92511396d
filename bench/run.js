// npm run bench [-- wait|peers|runners|keeping|preload|imports|memory|diff|growth|causes|baseline|history ...].
// docs/performance.md describes the method.
import { existsSync, renameSync, writeFileSync } from 'node:fs'
import { cpus } from 'node:os'
import { join } from 'node:path'
import { here, measure, measureRunner, medians, OUTPUT, peer, scratch } from './measure.js'
import { writeStream } from './streams.js'
import { projectWith } from './wait.js'

const REPORTERS = ['spec', 'summary', 'progress-bar', 'dot', 'failures-only', 'json-lines', 'junit']

const ours = (...args) => [here('../dist/tap-report.cjs'), ...args]
const reading = (args, input, how) => () => measure(args, input, how)

function stream(shape, points) {
  const path = join(scratch, `${shape}-${points}.tap`)
  if (!existsSync(path)) writeStream(path, shape, points)
  return path
}

function script(name, text) {
  writeFileSync(join(scratch, name), text)
  return name
}

/** Passing tests, in groups of ten. */
const suite = (tests) => `const assert = require('node:assert')
for (let group = 1; group <= ${tests / 10}; group++) {
  describe('group ' + group, () => {
    for (let id = 1; id <= 10; id++) it('case ' + id, () => assert.equal(id, id))
  })
}`

const row = (...cells) => console.log(`| ${cells.join(' | ')} |`)
const number = (count) => count.toLocaleString('en')
const show = ({ cpu, memory }) => `${cpu.toFixed(3)} s${memory ? `, ${memory.toFixed(0)} MB` : ''}`
const limit = (text, isMissed) => `${text}${isMissed ? ' (missed)' : ''}`
const against = (ratio, target) => [ratio.toFixed(2), limit(target, ratio > target)]

function header(...titles) {
  console.log()
  row(...titles)
  row(...titles.map(() => '---'))
}

function growthTable(points, shapes) {
  header(`CPU at ${number(points)} points ÷ at ${number(points / 4)}`, ...shapes)
  for (const reporter of REPORTERS) {
    const ratios = shapes.map((shape) => {
      const [small, large] = [points / 4, points].map((size) => measure(ours(reporter), stream(shape, size)))
      return (large.cpu / small.cpu).toFixed(1)
    })
    row(reporter, ...ratios)
  }
}

const PARTS = {
  wait() {
    const timeScript = projectWith(suite(20))
    header('npm run, 20 tests', 'Through tap-report', 'Plain', 'Wall ratio', 'Target')
    for (const [name, target] of [
      ['mocha', 1.35],
      ['node:test', 1.5],
      ['jest', 1.2],
      ['vitest', 1.15],
    ]) {
      const [us, plain] = medians(
        21,
        () => timeScript(name, true),
        () => timeScript(name, false),
      )
      row(
        name,
        `${us.wall.toFixed(3)} s`,
        `${plain.wall.toFixed(3)} s`,
        ...against(us.wall / plain.wall, target),
      )
    }
  },

  peers() {
    header('Stream', 'Ours', 'Peer', 'Floor', 'CPU ratio', 'Target')
    for (const [shape, points, reporter, name, target, rounds] of [
      ['flat', 20, 'spec', 'tap-dot', 1.3, 101],
      ['flat', 200_000, 'failures-only', 'tap-min', 0.9, 9],
      ['flat', 200_000, 'spec', 'tap-arc', 0.65, 9],
      ['nested', 50_000, 'spec', 'tap-arc', 0.75, 9],
      ['failing', 20_000, 'spec', 'tap-arc', 0.7, 9],
      ['failing', 20_000, 'spec', 'tap-spec', 1.5, 21],
    ]) {
      const programs = [ours(reporter), [peer(name)], [here('floor.cjs')]]
      const [us, them, least] = medians(
        rounds,
        ...programs.map((args) => reading(args, stream(shape, points))),
      )
      row(
        `${shape}, ${number(points)}`,
        `${reporter}: ${show(us)}`,
        `${name}: ${show(them)}`,
        show(least),
        ...against(us.cpu / them.cpu, target),
      )
    }
  },

  runners() {
    const mocha = (tests, reporter) => [
      peer('mocha'),
      '--reporter',
      reporter,
      script('mocha.cjs', suite(tests)),
    ]
    const nodeTest = (tests, reporter) => [
      '--test',
      `--test-reporter=${reporter}`,
      script('node.cjs', `const { describe, it } = require('node:test')\n${suite(tests)}`),
    ]
    header('Work', 'tap-report/spec', 'Its own spec', 'CPU ratio', 'Target')
    for (const [name, argsOf, tests, ownTotals, target, rounds] of [
      ['mocha', mocha, 20, '20 passing', 1.3, 41],
      ['node:test', nodeTest, 20, 'pass 20', 1.3, 41],
      ['mocha', mocha, 20_000, '20000 passing', 1.05, 9],
    ]) {
      const [us, them] = medians(
        rounds,
        () => measureRunner(argsOf(tests, 'tap-report/spec'), `${tests} passed`),
        () => measureRunner(argsOf(tests, 'spec'), ownTotals),
      )
      row(`${name}, ${number(tests)} tests`, show(us), show(them), ...against(us.cpu / them.cpu, target))
    }
  },

  keeping() {
    header('spec, reading', 'Kept', 'Not kept', 'CPU ratio', 'Target')
    for (const points of [200_000, 800_000]) {
      const run = (TAP_REPORT_KEEP) =>
        reading(ours('spec'), stream('flat', points), { variables: { TAP_REPORT_KEEP } })
      const [kept, plain] = medians(11, run('1'), run('0'))
      row(`flat, ${number(points)}`, show(kept), show(plain), ...against(kept.cpu / plain.cpu, 1.15))
    }
  },

  preload() {
    const variables = {
      NODE_OPTIONS: `--require ${JSON.stringify(here('../dist/preload.cjs'))}`,
      TAP_REPORT_HAND_OVER: '{}',
    }
    const empty = [script('empty.cjs', '')]
    const [loaded, plain] = medians(201, reading(empty, undefined, { variables }), reading(empty))
    const added = (loaded.cpu - plain.cpu) * 1000
    header('A Node process that is no runner', 'With the preload', 'Without', 'Added', 'Target')
    row('an empty script', show(loaded), show(plain), `${added.toFixed(1)} ms`, limit('5 ms', added > 5))
  },

  imports() {
    const specifiers = ['tap-report', 'tap-report/diff', 'tap-report/spec']
    const scripts = ['', ...specifiers.map((each) => `import '${each}'`)].map((text, at) =>
      script(`import-${at}.mjs`, text),
    )
    const [empty, ...loaded] = medians(41, ...scripts.map((name) => reading([name])))
    header('A module that imports', 'Whole process', 'CPU ratio')
    row('nothing', show(empty), '1.00')
    for (const [at, each] of loaded.entries())
      row(specifiers[at], show(each), (each.cpu / empty.cpu).toFixed(2))
  },

  memory() {
    header('failures-only, reading', 'flat, 200,000', 'flat, 2,000,000', 'Memory ratio', 'Target')
    for (const piped of [false, true]) {
      const runs = [200_000, 2_000_000].map((points) =>
        reading(ours('failures-only'), stream('flat', points), { piped }),
      )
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
    for (const kind of ['arrays of 10,000 objects', 'texts of 100,000 lines', 'lines of 1 MB'])
      row(kind, show(medians(3, reading([here('diff.js'), kind.split(' ')[0]]))[0]))
  },

  growth: () => growthTable(80_000, ['flat', 'failing', 'nested', 'wide', 'deep', 'logs', 'prefixed']),

  causes: () => growthTable(50_000, ['one cause', 'all causes']),

  baseline() {
    const [small, large] = [50_000, 200_000].map((points) => {
      const [input, saved] = [stream('flat', points), join(scratch, `baseline-${points}.jsonl`)]
      measure(ours('json-lines'), input)
      renameSync(OUTPUT, saved)
      return medians(3, reading(ours('dot', '--baseline', saved), input))[0]
    })
    header('Against a baseline', 'flat, 50,000', 'flat, 200,000', 'CPU ratio', 'Target')
    row(
      'dot',
      show(small),
      show(large),
      (large.cpu / small.cpu).toFixed(1),
      limit('220 MB', large.memory > 220),
    )
  },

  history() {
    header('The history of 20 runs', 'Whole process', 'Target')
    for (const shape of ['flat', 'nested']) {
      const saved = join(scratch, `history-${shape}.jsonl`)
      measure(ours('json-lines'), stream(shape, 20_000))
      renameSync(OUTPUT, saved)
      const [used] = medians(3, reading(ours('history', ...Array(20).fill(saved))))
      row(`${shape}, 20,000`, show(used), limit('3 s, 200 MB', used.cpu > 3 || used.memory > 200))
    }
  },
}

const asked = process.argv.slice(2)
const unknown = asked.find((name) => !Object.hasOwn(PARTS, name))
if (unknown) throw new Error(`there is no part "${unknown}": use ${Object.keys(PARTS).join(', ')}`)
console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`)
for (const name of asked.length > 0 ? asked : Object.keys(PARTS)) PARTS[name]()
