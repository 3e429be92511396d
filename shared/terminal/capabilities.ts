export type Env = Readonly<Record<string, string | undefined>>

/** The part of a stream that says what it is connected to. */
export interface Screen {
  isTTY?: boolean | undefined
  columns?: number | undefined
  rows?: number | undefined
}

export interface Terminal {
  readonly color: boolean
  readonly unicode: boolean
  readonly hyperlinks: boolean
  /** Lines can be redrawn. */
  readonly live: boolean
  /** The terminal shows OSC 9;4 progress in its tab. */
  readonly tabProgress: boolean
  /** The present width. Absent in a pipe or a file, where lines are left whole. */
  readonly columns: number | undefined
}

interface TerminalChoices {
  color?: boolean | undefined
  unicode?: boolean | undefined
}

/** Whether an environment variable is switched on. */
export const isOn = (value: string | undefined): boolean => !!value && value !== '0' && value !== 'false'

/** What Azure Pipelines, TeamCity, CodeBuild, Bamboo, Jenkins and GoCD set. Most other services set `CI`. */
const CI_VARIABLES = [
  'TF_BUILD',
  'TEAMCITY_VERSION',
  'CODEBUILD_BUILD_ARN',
  'bamboo_planKey',
  'JENKINS_NODE_COOKIE',
  'GO_PIPELINE_LABEL',
]

/** `CI=false` outranks the others. */
export const isInCi = (env: Env): boolean => (env.CI ? isOn(env.CI) : CI_VARIABLES.some((name) => env[name]))

/** For output to a file. */
export const PLAIN: Terminal = {
  color: false,
  unicode: true,
  hyperlinks: false,
  live: false,
  tabProgress: false,
  columns: undefined,
}

/** The one place that settles what output may look like. */
export function decideTerminal(
  screen: Screen,
  env: Env,
  platform: string,
  choices: TerminalChoices = {},
): Terminal {
  const capable = !!screen.isTTY && env.TERM !== 'dumb'
  const live = capable && !isInCi(env)
  const color = choices.color ?? colorFromEnv(env) ?? capable
  const given = Number(env.COLUMNS) || undefined
  return {
    color,
    unicode: choices.unicode ?? hasUnicode(env, platform),
    hyperlinks: env.FORCE_HYPERLINK
      ? isOn(env.FORCE_HYPERLINK) && color
      : live && color && hasHyperlinks(env),
    live,
    tabProgress: live && hasTabProgress(env),
    get columns() {
      return screen.isTTY ? screen.columns || 80 : given
    },
  }
}

/** By Node's rules: an empty `FORCE_COLOR` is on, and the other two count only with a value. */
function colorFromEnv({ FORCE_COLOR, NO_COLOR, NODE_DISABLE_COLORS }: Env): boolean | undefined {
  if (FORCE_COLOR !== undefined) return FORCE_COLOR === '' || isOn(FORCE_COLOR)
  return NO_COLOR || NODE_DISABLE_COLORS ? false : undefined
}

function hasUnicode(env: Env, platform: string): boolean {
  if (env.TERM === 'linux' || env.TERM === 'dumb') return false
  if (platform === 'win32')
    return !!(env.WT_SESSION || env.TERM_PROGRAM || env.ConEmuTask || env.TERM || env.CI)
  const locale = env.LC_ALL || env.LC_CTYPE || env.LANG
  return !locale || /utf-?8/i.test(locale)
}

/** A multiplexer inherits the variables of whichever terminal started it, so they prove nothing. */
const inMultiplexer = (env: Env) => !!(env.TMUX || env.STY)

function hasHyperlinks(env: Env): boolean {
  if (inMultiplexer(env)) return false
  return (
    ['iTerm.app', 'WezTerm', 'vscode', 'ghostty'].includes(env.TERM_PROGRAM ?? '') ||
    ['xterm-kitty', 'alacritty', 'foot'].includes(env.TERM ?? '') ||
    !!env.WT_SESSION ||
    Number(env.VTE_VERSION) > 5000
  )
}

/** Only where it is known: other terminals take OSC 9 for a desktop notification. */
function hasTabProgress(env: Env): boolean {
  if (inMultiplexer(env)) return false
  const [major = 0, minor = 0] = (env.TERM_PROGRAM_VERSION ?? '')
    .split('.')
    .map((part) => Number.parseInt(part, 10))
  const since = (wantedMajor: number, wantedMinor: number) =>
    major > wantedMajor || (major === wantedMajor && minor >= wantedMinor)
  if (env.TERM_PROGRAM === 'ghostty') return since(1, 2)
  if (env.TERM_PROGRAM === 'iTerm.app') return since(3, 7)
  return !!env.WT_SESSION || env.ConEmuANSI === 'ON'
}
