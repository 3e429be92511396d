import { posix } from 'node:path'
import type { RunningProcess } from '../../../shared/processes/process-table.js'

// A task runner reads a script's output only to print it again, perhaps behind a prefix.

/** Whoever runs a package's script sets these for it. */
const SCRIPT_VARIABLES = ['npm_lifecycle_event', 'npm_package_json', 'npm_package_name']

/** Whether `parent` has started `child` as a package's script. That tells a package manager by any name. */
export function runsAsScript(parent: RunningProcess, child: RunningProcess | undefined): boolean {
  // With no variables at all, the system has not told them.
  if (!child?.variable('npm_lifecycle_event') || !parent.variable('PATH')) return false
  return SCRIPT_VARIABLES.some(
    (name) => child.variable(name) && child.variable(name) !== parent.variable(name),
  )
}

/**
 * Those that start `npm run` and read its output do just what a test of a script would, so only their names tell them.
 * The package managers are here for Windows, which does not tell another process's variables.
 */
const NAMES = 'npm|npx|pnpm|yarn|corepack|turbo|nx|lerna|lage|concurrently|npm-run-all2?|run-[ps]'

const PROGRAM = new RegExp(`^(?:${NAMES})$`)
/** A name alone is not enough for a script, since test/pnpm.js is a test. */
const SCRIPT = new RegExp(
  `(?:node_modules/(?:\\.bin/)?|/bin/|\\.yarn/releases/)(?:${NAMES})(?:/|(?:-\\d.*|\\.[cm]js)?$)`,
)

/** `args` are a process's command line, as in `node /usr/local/bin/pnpm -r test`. */
export function isTaskRunner(args: readonly string[]): boolean {
  const [program = '', ...rest] = args.map((arg) => posix.normalize(arg.replaceAll('\\', '/')))
  const name = posix.basename(program.toLowerCase(), '.exe')
  if (name === 'node') return SCRIPT.test(rest.find((arg) => !arg.startsWith('-')) ?? '')
  // Windows runs every script through cmd, which reads output only for a pipe or a redirection.
  if (name === 'cmd') return !rest.some((arg) => /[|>]/.test(arg))
  return PROGRAM.test(name)
}
