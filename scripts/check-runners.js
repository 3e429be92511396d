// Installs the oldest and the newest version of each runner in shared/runners.ts, and tries attaching and `--failed`.
// It downloads them all, so it is no part of `npm test`. Arguments keep only the set-ups that have those words, as in
// `jest oldest`. One that this version of Node cannot run is passed over, unless `oldest` or `newest` was asked for.
import { execSync, spawnSync } from 'node:child_process'
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { delimiter, join } from 'node:path'
import { transformSync } from 'esbuild'

const { code: table } = transformSync(readFileSync('shared/runners.ts', 'utf8'), { loader: 'ts' })
const { runnerRows } = await import(`data:text/javascript,${encodeURIComponent(table)}`)

const COMMON_JS = "const fs = require('fs');"
const MODULE = "import fs from 'fs';"
const NO_SUITES = 'const describe = (name, declare) => declare();'

/** Each `header` gives a test file `fs`, `describe` and `it`. */
const SAMPLES = {
  'node:test': {
    command: 'node --test',
    header: `${COMMON_JS} const { describe, it } = require('node:test')`,
  },
  mocha: { command: 'mocha', header: COMMON_JS },
  vitest: { command: 'vitest run', ending: 'mjs', header: `${MODULE} import { describe, it } from 'vitest'` },
  jest: { command: 'jest', header: COMMON_JS },
  qunit: {
    command: 'qunit',
    header: `${COMMON_JS} const describe = QUnit.module, it = (name, run) => QUnit.test(name, (t) => t.ok(!run()))`,
  },
  tap: {
    command: 'tap --disable-coverage --allow-empty-coverage',
    header: `${COMMON_JS} ${NO_SUITES} const it = (name, run) => require('tap').test(name, async (t) => t.ok(!run()))`,
  },
  ava: {
    command: 'ava',
    ending: 'mjs',
    header: `${MODULE} import test from 'ava'; ${NO_SUITES} const it = (name, run) => test(name, (t) => t.falsy(run()))`,
  },
  playwright: {
    install: '@playwright/test',
    command: 'playwright test',
    header: `${COMMON_JS} const { test: it } = require('@playwright/test'), { describe } = it`,
  },
  jasmine: { command: 'jasmine test/*.js', header: COMMON_JS },
}

/** Each test notes that it ran. `rounds` fails for as long as the file `broken` exists. */
const testFile = (header, suite, names) => `${header}
describe('${suite}', () => {
  for (const name of ${JSON.stringify(names)}) {
    it(name, () => {
      fs.appendFileSync('ran', name + '\\n')
      if (name === 'rounds' && fs.existsSync('broken')) throw new Error('off by one')
    })
  }
})
`

const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'tap-report-runners-')))
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }))

function install(spec, folder) {
  mkdirSync(folder, { recursive: true })
  writeFileSync(join(folder, 'package.json'), '{ "private": true }')
  const flags = '--prefer-offline --no-audit --no-fund --engine-strict'
  return spawnSync(`npm install ${flags} "${spec}"`, {
    cwd: folder,
    shell: true,
    encoding: 'utf8',
  })
}

const packing = `npm pack --silent --ignore-scripts --pack-destination "${scratch}"`
const tarball = execSync(packing, { encoding: 'utf8' }).trim().split('\n').at(-1)
const ours = join(scratch, 'ours')
install(join(scratch, tarball), ours)

/** The version that is ready to run in `cwd`. Undefined if it needs another version of Node. */
function provide(name, range, cwd) {
  if (name === 'node')
    return process.version.startsWith(`v${range.split('.')[0]}.`) ? process.versions.node : undefined
  const { status, stderr } = install(`${name}@${range}`, cwd)
  if (status === 0)
    return JSON.parse(readFileSync(join(cwd, 'node_modules', name, 'package.json'), 'utf8')).version
  if (!stderr.includes('EBADENGINE')) throw new Error(stderr)
}

/** What went wrong, if anything. */
function check({ command, header, ending = 'js' }, cwd) {
  const path = (name) => join(cwd, name)
  mkdirSync(path('test'), { recursive: true })
  writeFileSync(path(`test/cart.test.${ending}`), testFile(header, 'cart', ['adds', 'rounds']))
  writeFileSync(path(`test/van.test.${ending}`), testFile(header, 'van', ['ships']))
  writeFileSync(path('package.json'), JSON.stringify({ private: true, scripts: { test: command } }))
  const env = {
    ...process.env,
    PATH: [join(ours, 'node_modules/.bin'), process.env.PATH].join(delimiter),
    XDG_CACHE_HOME: join(scratch, 'cache'),
    TAP_REPORT_GITHUB: '0',
    TAP_REPORT_KEEP: '1',
    NO_COLOR: '1',
  }

  function faultOf(line, wanted) {
    rmSync(path('ran'), { force: true })
    const { status, stdout, stderr } = spawnSync(line, {
      cwd,
      env,
      shell: true,
      encoding: 'utf8',
      timeout: 120_000,
    })
    const ran = existsSync(path('ran'))
      ? readFileSync(path('ran'), 'utf8').trim().split('\n').sort().join()
      : ''
    const isRight = status === wanted.status && ran === wanted.ran && wanted.report.test(stdout)
    return isRight ? undefined : `${line} ran [${ran}] and exited with ${status}:\n${stdout}${stderr}`
  }

  writeFileSync(path('broken'), '')
  const first = faultOf('tap-report dot -- npm test', {
    status: 1,
    ran: 'adds,rounds,ships',
    report: /off by one.*^2 passed, 1 failed {2}/ms,
  })
  rmSync(path('broken'))
  return (
    first ??
    faultOf('tap-report dot --failed', { status: 0, ran: 'rounds', report: /^1 passed, 0 failed {2}/m })
  )
}

const asked = process.argv.slice(2)
for (const row of runnerRows()) {
  const sample = SAMPLES[row.name]
  const [oldest, newest] = row.versions
  const ranges = { oldest: `${oldest}${oldest.includes('.') ? '' : '.0'}.x`, newest: `${newest}.x` }
  for (const [end, range] of Object.entries(ranges)) {
    if (!asked.every((word) => word === row.name || word === end)) continue
    const cwd = join(scratch, `${row.folder}-${end}`)
    const version = provide(sample.install ?? row.package, range, cwd)
    const fault = version && check(sample, cwd)
    const hasFailed = fault || (!version && asked.includes(end))
    const mark = hasFailed ? '✖' : version ? '✔' : '-'
    console.log(`${mark} ${row.name} ${version ?? `${range} needs another version of Node`}`)
    if (fault) console.log(fault)
    if (hasFailed) process.exitCode = 1
  }
}
