import { hasFlag } from '../attach/flags.js'
import { isOurs, printsTap } from '../attach/reporter-names.js'
import { attached } from '../hand-over/offer.js'
import { attachedReporter } from '../reporter/attached-reporter.js'
import { vitestSide } from './reporter.js'
import { TERMINAL_REPORTERS, type Vitest } from './types.js'

interface VitestReporter {
  onInit?(vitest: Vitest): unknown
}
type Entry = [name: string | VitestReporter, options?: unknown]
type ViteConfig = Vitest['vite']['config']
type ReporterClass = new (options: unknown) => VitestReporter

/**
 * The reporter that the command attaches to vitest. Its flag has replaced the reporters of the project's config, so it
 * puts those back, with ours in place of vitest's own for the terminal.
 */
export default class WithConfigReporters {
  async onInit(vitest: Vitest): Promise<void> {
    const entries = await configuredReporters(vitest)
    const names = entries.map(([name]) => name).filter((name) => typeof name === 'string')
    const hasOne = names.some((name) => isOurs(name) || printsTap(name))
    const reporters: VitestReporter[] = []
    for (const [name, options = {}] of entries) {
      if (typeof name !== 'string') reporters.push(name)
      else if (hasOne || !TERMINAL_REPORTERS.includes(name))
        reporters.push(new (await classOf(name, vitest))(options))
    }
    if (!hasOne) reporters.push(new (attachedReporter(vitestSide))() as VitestReporter)
    if (entries.length > 0) vitest.config.reporters = entries
    vitest.reporters.push(...reporters)
    await Promise.all(reporters.map((reporter) => reporter.onInit?.(vitest)))
  }
}

/** Each is a name with its options, or an object. */
async function configuredReporters(vitest: Vitest): Promise<Entry[]> {
  const entriesIn = ({ test: { reporters = [] } = {} }: ViteConfig) =>
    [reporters].flat().map((entry) => [entry].flat() as Entry)
  const { root, mode, configFile } = vitest.vite.config
  // The user's own flag has replaced them already.
  if (!configFile || hasFlag(attached()?.args ?? [], ['--reporter'])) return []
  if (Number.parseInt(vitest.version ?? '0', 10) < 5) return entriesIn(vitest.vite.config)
  // From version 5 on, the flag has replaced them there too, so the config is resolved again without it.
  const { resolveConfig } = await vitest.import<{ resolveConfig(options: object): Promise<ViteConfig> }>(
    'vitest/node',
  )
  const otherFlags = { ...vitest.config.cliOptions, reporter: undefined }
  return entriesIn(await resolveConfig({ ...otherFlags, root, mode, config: configFile }))
}

async function classOf(name: string, vitest: Vitest): Promise<ReporterClass> {
  type BuiltIn = { ReportersMap?: Record<string, ReporterClass> }
  // The map has moved in version 4.1.
  const builtIn =
    (await vitest.import<BuiltIn>('vitest/node')).ReportersMap ??
    (await vitest.import<BuiltIn>('vitest/reporters')).ReportersMap
  return (
    builtIn?.[name] ??
    (await vitest.import<{ default: ReporterClass }>(name === 'html' ? '@vitest/ui/reporter' : name)).default
  )
}
