// Every Node process that the command starts loads this first, so it only looks at which program the process runs.
// The build makes it for old versions of Node too, since a project's tools may use one.
import { AVA_SCRIPT } from '../ava/script.js'
import { JEST_SCRIPT } from '../jest/script.js'
import { MOCHA_SCRIPT } from '../mocha/script.js'
import { isNodeTest } from '../node-test/script.js'
import { QUNIT_SCRIPT } from '../qunit/script.js'
import type { RunnerName } from '../reporter/runner-facts.js'
import { TAP_SCRIPT } from '../tap/script.js'
import { VITEST_SCRIPT } from '../vitest/script.js'
import { builtFile } from './built-files.js'
import { withoutPreload, withPreload } from './node-options.js'

const SCRIPTS: [RunnerName, RegExp][] = [
  ['jest', JEST_SCRIPT],
  ['vitest', VITEST_SCRIPT],
  ['mocha', MOCHA_SCRIPT],
  ['qunit', QUNIT_SCRIPT],
  ['tap', TAP_SCRIPT],
  ['ava', AVA_SCRIPT],
]
/** It prints TAP, and so needs no reporter. But what it runs are tests, which must see nothing of ours. */
const TAPE_SCRIPT = /\/tape\/bin\/tape$/

/** It takes variables as arguments, and `NODE_OPTIONS=--experimental-vm-modules` would replace ours. */
const CROSS_ENV_SCRIPT = /\/cross-env\/.*\/cross-env\.js$/

const keepingPreload = (arg: string) =>
  arg.replace(/^NODE_OPTIONS=(['"]?)(.*)\1$/, (_, _quote, own) => `NODE_OPTIONS=${withPreload(own)}`)

function leaveNodeOptions(): void {
  const own = withoutPreload(process.env.NODE_OPTIONS)
  if (own === undefined) delete process.env.NODE_OPTIONS
  else process.env.NODE_OPTIONS = own
}

try {
  // Resolving follows the link in node_modules/.bin.
  const script = isNodeTest() ? '' : require.resolve(process.argv[1] ?? '').replace(/\\/g, '/')
  const runner = isNodeTest() ? 'node:test' : SCRIPTS.find(([, pattern]) => pattern.test(script))?.[0]
  if (runner || TAPE_SCRIPT.test(script)) leaveNodeOptions()
  if (CROSS_ENV_SCRIPT.test(script)) process.argv = process.argv.map(keepingPreload)
  if (runner) require(builtFile('attach.cjs')).attach(runner, script)
} catch {
  // Whatever went wrong, the program runs as it would without us.
}
