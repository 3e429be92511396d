import type { SpawnOptions } from 'node:child_process'
import { HAND_OVER_VARIABLE } from '../../../shared/run/hand-over/variable.js'
import { leadingToPreload } from './way-in.js'

const STARTERS = ['spawn', 'spawnSync', 'exec', 'execSync', 'execFile', 'execFileSync', 'fork']

/**
 * For a program that may start a runner, such as npm or react-scripts. It may put another `node` first on PATH, or start
 * Node by its full path. So each program that it starts gets its way to our preload anew.
 */
export function passPreloadOn(): void {
  const childProcess = require('node:child_process')
  for (const name of STARTERS) {
    childProcess[name] = new Proxy(childProcess[name], {
      apply: (start, self, args) => Reflect.apply(start, self, withWayIn(name, args)),
    })
  }
}

/** Each takes a program, and then perhaps a list of arguments, options and a callback, in that order. */
function withWayIn(starter: string, given: unknown[]): unknown[] {
  const [program, ...rest] = given
  const list = rest.find(Array.isArray)
  const options = rest.find((each) => each && typeof each === 'object' && each !== list) as
    | SpawnOptions
    | undefined
  const env = options?.env ?? process.env
  // With an environment of its own making, the program is not one whose runner could report to us.
  if (!env[HAND_OVER_VARIABLE]) return given
  const shell = options?.shell || starter === 'exec' || starter === 'execSync' ? ['sh'] : []
  const before = starter === 'fork' ? [process.execPath] : shell
  const changed = leadingToPreload(env, [...before, program, ...(list ?? [])].map(String))
  if (changed.PATH === env.PATH && changed.NODE_OPTIONS === env.NODE_OPTIONS) return given
  const callbacks = rest.filter((each) => typeof each === 'function')
  return [program, ...(list ? [list] : []), { ...options, env: changed }, ...callbacks]
}
