// Every Node process that the command starts loads this first, so it only looks at which program the process runs.
// The build makes it for old versions of Node too, since a project's tools may use one.
import { HAND_OVER_VARIABLE } from '../../../shared/run/hand-over/variable.js'
import { runnerRows } from '../../../shared/runners.js'
import { builtFile } from './built-files.js'
import { passPreloadOn } from './pass-on.js'
import { forgetPreload, leadingToPreload, withoutShim } from './way-in.js'

/** These run tests that we read as TAP or not at all. The tests must see nothing of ours. */
const OTHER_RUNNER = /\/tape\/bin\/tape$|\/uvu\/bin\.js$/
const TASK_RUNNER = /\/(nx|lerna|turbo)\/(?:dist\/)?(?:bin\/nx\.js|cli\.js|bin\/turbo)$/

/** Resolving follows the link in node_modules/.bin. */
function scriptOfProcess(): string {
  try {
    return require.resolve(process.argv[1] ?? '').replace(/\\/g, '/')
  } catch {
    return ''
  }
}

function preload(): void {
  const { env, execArgv } = process
  forgetPreload()
  if (!require('node:worker_threads').isMainThread) return
  const script = scriptOfProcess()
  // node:test sets this for the processes that it starts for its test files.
  const isTest = !!env.NODE_TEST_CONTEXT || OTHER_RUNNER.test(script)
  const runner = runnerRows().find(({ process: sign }) =>
    'flag' in sign
      ? execArgv.includes(sign.flag)
      : sign.script.test(script) && (!sign.command || sign.command === process.argv[2]),
  )
  if (isTest || runner || !env[HAND_OVER_VARIABLE]) {
    if (env.PATH) env.PATH = withoutShim(env.PATH)
    if (runner && !isTest) require(builtFile('attach.cjs')).attachToRunner(runner.name, script)
    return
  }
  // Not every program is started through child_process.
  if (env.PATH) env.PATH = leadingToPreload(env, ['sh']).PATH ?? env.PATH
  passPreloadOn()
  const taskRunner = TASK_RUNNER.exec(script)?.[1]
  if (taskRunner)
    require(builtFile('attach.cjs')).attachToTaskRunner(taskRunner === 'turbo' ? 'turbo' : 'nx', script)
}

try {
  preload()
} catch {
  // Whatever went wrong, the program runs as it would without us.
}
