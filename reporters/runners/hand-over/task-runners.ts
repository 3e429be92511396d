import { posix } from 'node:path'

/** Programs that read a script's output only to print it again, perhaps behind a prefix. */
const NAMES = 'npm|npx|pnpm|yarn|turbo|nx|lerna|lage|concurrently|npm-run-all2?|run-[ps]'

const PROGRAM = new RegExp(`^(?:${NAMES})$`)
/** A name alone is not enough for a script, since test/pnpm.js is a test. */
const SCRIPT = new RegExp(
  `(?:node_modules/(?:\\.bin/)?|/bin/|\\.yarn/releases/)(?:${NAMES})(?:/|(?:-\\d.*|\\.[cm]js)?$)`,
)

/** `args` are a process's command line, as in `node /usr/local/bin/pnpm -r test`. */
export function passesOutputOn(args: readonly string[]): boolean {
  const [program = '', ...rest] = args.map((arg) => posix.normalize(arg.replaceAll('\\', '/')))
  const name = posix.basename(program.toLowerCase(), '.exe')
  if (name === 'node') return SCRIPT.test(rest.find((arg) => !arg.startsWith('-')) ?? '')
  // Windows runs every script through cmd, which reads output only for a pipe or a redirection.
  if (name === 'cmd') return !rest.some((arg) => /[|>]/.test(arg))
  return PROGRAM.test(name)
}
