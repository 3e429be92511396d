import { parseArgs } from 'node:util'
import { readOutput, type Settings, settingsFromEnv, wholeNumber } from '../../reporters/output/settings.js'
import { checkEncoding } from '../../shared/input/decoder.js'
import { InputError } from '../../shared/input/input-error.js'
import { type Env, isOn } from '../../shared/terminal/capabilities.js'
import { didYouMean } from '../../shared/text/words.js'

const OPTIONS = {
  reporter: { type: 'string', short: 'R' },
  output: { type: 'string', multiple: true },
  color: { type: 'boolean' },
  'no-color': { type: 'boolean' },
  context: { type: 'string' },
  expand: { type: 'boolean' },
  'full-stack': { type: 'boolean' },
  'fail-on-skip': { type: 'boolean' },
  'fail-on-todo': { type: 'boolean' },
  'fail-on-flaky': { type: 'boolean' },
  'pass-with-no-tests': { type: 'boolean' },
  debug: { type: 'boolean' },
  total: { type: 'string' },
  baseline: { type: 'string' },
  'allow-known': { type: 'boolean' },
  'fail-on-missing': { type: 'boolean' },
  last: { type: 'boolean' },
  failed: { type: 'boolean' },
  'no-attach': { type: 'boolean' },
  watch: { type: 'boolean' },
  encoding: { type: 'string' },
  'no-github': { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const

export interface Flags extends Settings {
  reporter: string | undefined
  /** The arguments that are no flags: perhaps a reporter, and then files. */
  words: string[]
  /** The long names of the flags that were typed. */
  typed: string[]
  command: string[] | undefined
  failOnSkip: boolean | undefined
  failOnTodo: boolean | undefined
  failOnFlaky: boolean | undefined
  passWithNoTests: boolean | undefined
  debug: boolean | undefined
  allowKnown: boolean | undefined
  failOnMissing: boolean | undefined
  last: boolean | undefined
  failed: boolean | undefined
  /** Give our reporter to the runners that the command starts. */
  attach: boolean
  watch: boolean | undefined
  encoding: string | undefined
  help: boolean | undefined
  version: boolean | undefined
}

/** Flags outrank the `TAP_REPORT_*` variables. */
export function parseFlags(argv: string[], env: Env): Flags {
  const split = argv.indexOf('--')
  const args = split < 0 ? argv : argv.slice(0, split)
  const command = split < 0 ? undefined : argv.slice(split + 1)
  if (command?.length === 0)
    throw new InputError('give a command after --, as in: tap-report spec -- node test.js')

  const { values, positionals, tokens } = parse(args)
  const fromEnv = settingsFromEnv(env)
  const colorFlag = tokens.findLast((token) => token.kind === 'option' && token.name.endsWith('color'))
  const baseline = values.baseline ?? fromEnv.baseline
  for (const flag of ['allow-known', 'fail-on-missing'] as const) {
    if (values[flag] && baseline === undefined)
      throw new InputError(`--${flag} needs an earlier run to compare with: add --baseline FILE`)
  }
  if (values['pass-with-no-tests'] && !command && !values.failed)
    throw new InputError(
      '--pass-with-no-tests needs a command after --, since only its exit code tells no tests from a crash',
    )
  if (values.last && (command || values.failed))
    throw new InputError(
      '--last reads the last run and runs nothing, so it takes neither a command nor --failed',
    )
  return {
    reporter: values.reporter,
    words: positionals,
    typed: Object.keys(values),
    command,
    outputs: values.output?.map((text) => readOutput('--output', text)) ?? fromEnv.outputs,
    color: colorFlag?.kind === 'option' ? colorFlag.name === 'color' : fromEnv.color,
    context: wholeNumber('--context', values.context) ?? fromEnv.context,
    expand: values.expand ?? fromEnv.expand,
    fullStack: values['full-stack'] ?? fromEnv.fullStack,
    total: wholeNumber('--total', values.total) ?? fromEnv.total,
    github: !values['no-github'] && fromEnv.github,
    failOnSkip: values['fail-on-skip'],
    failOnTodo: values['fail-on-todo'],
    failOnFlaky: values['fail-on-flaky'],
    passWithNoTests: values['pass-with-no-tests'],
    debug: values.debug,
    baseline,
    allowKnown: values['allow-known'],
    failOnMissing: values['fail-on-missing'],
    keep: fromEnv.keep && !values.last,
    last: values.last,
    failed: values.failed,
    attach: !values['no-attach'] && isOn(env.TAP_REPORT_ATTACH || '1'),
    watch: values.watch,
    encoding: values.encoding && checkEncoding(values.encoding),
    help: values.help,
    version: values.version,
  }
}

function parse(args: string[]) {
  try {
    return parseArgs({ args, options: OPTIONS, allowPositionals: true, tokens: true })
  } catch (error) {
    const { message } = error as Error
    const unknown = /^Unknown option '([^']*)'/.exec(message)?.[1]
    if (!unknown) throw new InputError(`${message.split('\n')[0]}\nSee tap-report --help.`)
    const flags = Object.keys(OPTIONS).map((name) => `--${name}`)
    throw new InputError(`unknown flag ${unknown}.${didYouMean(unknown, flags)} See tap-report --help.`)
  }
}
