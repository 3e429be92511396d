import { spawnSync } from 'node:child_process'
import { pathToFileURL } from 'node:url'
import type { Attacher } from '../attach/attacher.js'
import { entryFile } from '../attach/built-files.js'
import { takeFlag } from '../attach/flags.js'
import { isOurs, printsTap } from '../attach/reporter-names.js'
import { narrowed } from './narrow.js'
import { reportersOf } from './reporter-flags.js'

const TERMINAL_REPORTERS = ['spec', 'dot']

/** Node has read its flags before any preload runs, so it is started again with ours among them. */
export const attachToNodeTest: Attacher = ({ selection }) => {
  const all = reportersOf()
  const hasOurs = all.some(({ name }) => isOurs(name))
  const onFlags = takeFlag(process.execArgv, ['--test-reporter'])
  // A reporter that a variable or a config file names cannot be taken away.
  if (!hasOurs && all.length > onFlags.values.length) return undefined
  if (all.some(({ name, to }) => to === 'stdout' && printsTap(name))) return undefined
  if (hasOurs && !selection) return {}

  const reporters = [
    ...all.filter(
      ({ name, to }) => !(TERMINAL_REPORTERS.includes(name) && ['stdout', 'stderr'].includes(to)),
    ),
    { name: pathToFileURL(entryFile('spec')).href, to: 'stdout' },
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
  const args = selection ? narrowed(flags, files, selection) : [...flags, ...files]
  return { start: () => startAgain(args) }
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
