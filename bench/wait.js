// The wait that `tap-report --` adds to a test script: wall time, for 20 tests in a git repository.
import { execSync, spawnSync } from 'node:child_process'
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { here, peer, scratch } from './measure.js'

const project = join(scratch, 'waiting')

/** `suite` is the text of the tests. Gives a function that times one run of a script, plainly or through us. */
export function projectWith(suite) {
  const files = {
    '.gitignore': 'node_modules',
    'mocha.cjs': suite,
    'node.cjs': `const { describe, it } = require('node:test')\n${suite}`,
    'jest.test.cjs': suite,
    'vitest.test.mjs': `import { describe, it } from 'vitest'\n${suite.replace(/const assert = .*/, "import assert from 'node:assert'")}`,
    'package.json': JSON.stringify({
      scripts: {
        mocha: 'mocha mocha.cjs',
        'node:test': 'node --test node.cjs',
        jest: 'jest jest.test.cjs',
        vitest: 'vitest run vitest.test.mjs',
      },
    }),
  }
  peer('jest')
  mkdirSync(project)
  for (const [name, text] of Object.entries(files)) writeFileSync(join(project, name), text)
  symlinkSync(here('peers/node_modules'), join(project, 'node_modules'), 'junction')
  execSync('git init -q && git add -A && git -c user.name=a -c user.email=a@example.com commit -qm a', {
    cwd: project,
  })
  return timeScript
}

function timeScript(script, throughUs) {
  const command = ['npm', 'run', '-s', script]
  const ours = [process.execPath, join(scratch, 'node_modules/tap-report/dist/tap-report.cjs'), '--']
  const [program, ...args] = throughUs ? [...ours, ...command] : command
  const env = {
    PATH: process.env.PATH,
    HOME: scratch,
    XDG_CACHE_HOME: join(scratch, 'cache'),
    npm_config_update_notifier: 'false',
  }
  const start = performance.now()
  const { status, stdout } = spawnSync(program, args, { cwd: project, env, encoding: 'utf8' })
  const wall = (performance.now() - start) / 1000
  // A runner that is not attached to would be quick.
  if (status !== 0 || (throughUs && !stdout.includes('20 passed, 0 failed')))
    throw new Error(`${script}: ${stdout}`)
  return { wall }
}
