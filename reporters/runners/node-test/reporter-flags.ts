import { readFileSync } from 'node:fs'
import { takeFlag } from '../attach/flags.js'

// node:test does not tell a reporter how it was set up, so that is read from Node's own settings.

const nodeArgs = () => [...(process.env.NODE_OPTIONS?.split(/\s+/) ?? []), ...process.execArgv]

/** The values of one of Node's options, such as `test-reporter`, from its config file, its variable and its flags. */
export function valuesOf(option: string): string[] {
  return [...configuredOptions().flatMap((options) => options[option] ?? []), ...flagValues(option)]
}

/** Each reporter, and where it writes: `stdout`, `stderr` or a file. */
export function reportersOf(): { name: string; to: string }[] {
  const destinations = valuesOf('test-reporter-destination')
  return valuesOf('test-reporter').map((name, at) => ({ name, to: destinations[at] ?? 'stdout' }))
}

const flagValues = (option: string) => takeFlag(nodeArgs(), [`--${option}`]).values

/** The sections of Node's config file that may name reporters, if it was told to read one. */
function configuredOptions(): Record<string, string | string[] | undefined>[] {
  if (!nodeArgs().some((arg) => /^--(?:experimental-)?(?:default-)?config-file/.test(arg))) return []
  const named = ['experimental-config-file', 'config-file'].flatMap(flagValues)
  try {
    const path = named.at(-1) ?? 'node.config.json'
    const { nodeOptions, test, testRunner } = JSON.parse(readFileSync(path, 'utf8'))
    return [nodeOptions, test ?? testRunner].filter(Boolean)
  } catch {
    // The report may be going anywhere, and plain text is right everywhere.
    return [{ 'test-reporter-destination': 'unknown' }]
  }
}
