import { InputError } from '../../shared/input/input-error.js'
import { type Env, isInCi, isOn } from '../../shared/terminal/capabilities.js'
import type { DetailOptions } from '../parts/display-options.js'

/** The choices that the command takes as flags, and that a runner takes from the environment. */
export interface Settings extends DetailOptions {
  color?: boolean | undefined
  total?: number | undefined
  /** The path of an earlier run to compare with. */
  baseline?: string | undefined
  /** Add annotations and a job summary. */
  github: boolean
  /** Keep the run in the user's cache. */
  keep: boolean
  outputs: { reporter: string; path: string }[]
}

export function settingsFromEnv(env: Env): Settings {
  const toggle = (name: string) => (env[name] ? isOn(env[name]) : undefined)
  const number = (name: string) => wholeNumber(name, env[name] || undefined)
  return {
    color: toggle('TAP_REPORT_COLOR'),
    context: number('TAP_REPORT_CONTEXT'),
    expand: toggle('TAP_REPORT_EXPAND'),
    fullStack: toggle('TAP_REPORT_FULL_STACK'),
    total: number('TAP_REPORT_TOTAL'),
    baseline: env.TAP_REPORT_BASELINE || undefined,
    github: toggle('TAP_REPORT_GITHUB') ?? isOn(env.GITHUB_ACTIONS),
    keep: toggle('TAP_REPORT_KEEP') ?? !isInCi(env),
    outputs: (env.TAP_REPORT_OUTPUT?.split(',') ?? [])
      .filter(Boolean)
      .map((text) => readOutput('TAP_REPORT_OUTPUT', text)),
  }
}

export function wholeNumber(setting: string, text: string | undefined): number | undefined {
  if (text === undefined) return undefined
  if (/^\d{1,15}$/.test(text)) return Number(text)
  throw new InputError(`${setting} takes a whole number, not "${text}"`)
}

export function readOutput(setting: string, text: string): Settings['outputs'][number] {
  const [, reporter, path] = /^([^=]+)=(.+)$/s.exec(text.trim()) ?? []
  if (reporter && path && path !== '-') return { reporter, path }
  throw new InputError(`${setting} takes a reporter and a path, as in junit=results.xml, not "${text}"`)
}
