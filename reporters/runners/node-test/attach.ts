import { spawnSync } from 'node:child_process'
import { pathToFileURL } from 'node:url'
import { type Attacher, PRINTS_TAP } from '../attach/attacher.js'
import { takeFlag } from '../attach/flags.js'
import { isOurs, printsTap } from '../attach/reporter-names.js'
import { narrowed } from './narrow.js'
import { reportersOf } from './reporter-flags.js'

const TERMINAL_REPORTERS = ['spec', 'dot']

/** Node has read its flags before any preload runs, so it is started again with ours among them. */
export const attach: Attacher = ({ flags: added, reporter, rerun }) => {
  const all = reportersOf()
  const hasOurs = all.some(({ name }) => isOurs(name))
  const onFlags = takeFlag(process.execArgv, ['--test-reporter'])
  if (all.some(({ name, to }) => to === 'stdout' && printsTap(name))) return PRINTS_TAP
  if (!hasOurs && all.length > onFlags.values.length)
    return { leftAlone: 'a variable or a config file names its reporter, which cannot be taken away' }
  if (hasOurs && !rerun && added.length === 0)
    return { args: [...process.execArgv, ...process.argv.slice(1)], areNodes: true }

  const reporters = [
    ...all.filter(
      ({ name, to }) => !(TERMINAL_REPORTERS.includes(name) && ['stdout', 'stderr'].includes(to)),
    ),
    { name: pathToFileURL(reporter).href, to: 'stdout' },
  ]
  const flags = hasOurs
    ? process.execArgv
    : [
        ...takeFlag(onFlags.rest, ['--test-reporter-destination']).rest,
        ...reporters.flatMap(({ name, to }) => [
          `--test-reporter=${name}`,
          `--test-reporter-destination=${to}`,
        ]),
      ]
  const files = process.argv.slice(1)
  const args = rerun ? narrowed([...flags, ...added], files, rerun) : [...flags, ...added, ...files]
  return { args, areNodes: true, start: () => startAgain(args) }
}

/** It returns only if Node could not be started, and the tests then run as they were asked to. */
function startAgain(args: string[]): void {
  const { execve } = process as { execve?: (file: string, args: string[], env: NodeJS.ProcessEnv) => never }
  if (execve && process.platform !== 'win32' && !process.send)
    execve(process.execPath, [process.argv0, ...args], process.env)

  // Ctrl-C reaches the new process too, which then has its report to finish.
  const ignore = () => {}
  process.on('SIGINT', ignore)
  const { status, signal, error } = spawnSync(process.execPath, args, { stdio: 'inherit' })
  process.off('SIGINT', ignore)
  if (error) return
  if (signal) process.kill(process.pid, signal)
  process.exit(status ?? 1)
}
