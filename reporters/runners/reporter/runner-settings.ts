import type { Env } from '../../../shared/terminal/capabilities.js'
import { didYouMean, messageOf } from '../../../shared/text/words.js'
import { builtInReporter, requireBuiltIn } from '../../index.js'
import { type Settings, settingsFromEnv } from '../../output/settings.js'

const PREFIX = 'TAP_REPORT_'
const OUTPUT = `${PREFIX}OUTPUT`

/** `fullStack` and `full-stack` are both TAP_REPORT_FULL_STACK. */
const variableOf = (option: string) => PREFIX + option.replace(/(?<=[a-z])(?=[A-Z])|-/g, '_').toUpperCase()

const optionOf = (variable: string) =>
  variable
    .slice(PREFIX.length)
    .toLowerCase()
    .replace(/_(.)/g, (_, letter) => letter.toUpperCase())

/**
 * The settings from the environment, and over them the `options` that the runner passed. A bad one
 * must not stop the tests, so it is left out, and `warnings` says why.
 */
export function runnerSettings(env: Env, options: unknown): { settings: Settings; warnings: string[] } {
  const variables = knownVariables()
  const warnings: string[] = []
  const accepted: Record<string, string | undefined> = { ...env }

  function isValid(variable: string, text: string, source: string): boolean {
    try {
      for (const { reporter } of settingsFromEnv({ [variable]: text }).outputs) requireBuiltIn(reporter)
      return true
    } catch (error) {
      const message = messageOf(error).replaceAll('\n', ' ')
      warnings.push(message.includes(variable) ? message.replace(variable, source) : `${source}: ${message}`)
      return false
    }
  }

  for (const variable of variables) {
    const text = env[variable]
    if (text && !isValid(variable, text, variable)) accepted[variable] = undefined
  }

  const outputs: string[] = []
  for (const [option, value] of Object.entries(typeof options === 'object' ? (options ?? {}) : {})) {
    if (value === undefined || value === null) continue
    // mocha allows one `=` in an option, so `junit=results.xml` stands for `output=junit=results.xml`.
    const namesReporter = !variables.includes(variableOf(option)) && builtInReporter(option)
    const variable = namesReporter ? OUTPUT : variableOf(option)
    const text = namesReporter && typeof value === 'string' ? `${option}=${value}` : textOf(value)
    if (!variables.includes(variable)) warnings.push(unknownOption(option, variables.map(optionOf)))
    else if (!isValid(variable, text, `the reporter option "${option}"`)) continue
    else if (variable === OUTPUT) outputs.push(text)
    else accepted[variable] = text
  }
  if (outputs.length > 0) accepted[OUTPUT] = outputs.join(',')
  return { settings: settingsFromEnv(accepted), warnings }
}

/** The settings are whichever variables `settingsFromEnv` asks for, so there is no second list to keep. */
function knownVariables(): string[] {
  const asked = new Set<string>()
  settingsFromEnv(new Proxy({}, { get: (_, name) => void asked.add(String(name)) }))
  return [...asked].filter((name) => name.startsWith(PREFIX))
}

/** A value from a config file, as its variable would spell it. */
function textOf(value: unknown): string {
  if (Array.isArray(value)) return value.join(',')
  if (typeof value !== 'object' || value === null) return String(value)
  return Object.entries(value)
    .map((entry) => entry.join('='))
    .join(',')
}

const unknownOption = (option: string, known: string[]) =>
  `unknown reporter option "${option}".${didYouMean(option, known)} The options are ${known.join(', ')}.`
