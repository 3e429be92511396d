import type { Screen } from '../../shared/terminal/decide.js'

// node:test and tap do not tell a reporter where its output goes, so it is read from their own settings.

/** The process's own stream that the report goes to. Undefined for a file. */
export function nodeTestOutput(reporter: string): Screen | undefined {
  const args = [...(process.env.NODE_OPTIONS?.split(/\s+/) ?? []), ...process.execArgv]
  const valuesOf = (flag: string) =>
    args.flatMap((arg, at) =>
      arg === flag ? (args[at + 1] ?? []) : arg.startsWith(`${flag}=`) ? arg.slice(flag.length + 1) : [],
    )

  const destinations = valuesOf('--test-reporter-destination')
  const isOurs = (specifier = '') =>
    specifier.includes('tap-report') && specifier.includes(reporter.replace('-bar', ''))
  const ours = valuesOf('--test-reporter').flatMap((specifier, at) =>
    isOurs(specifier) ? (destinations[at] ?? 'stdout') : [],
  )
  // If one reporter is given twice, its instances cannot be told apart, and a file must stay plain.
  if (ours.length > 1 || (ours.length === 0 && destinations.length > 0)) return undefined
  const [destination = 'stdout'] = ours
  return destination === 'stdout' || destination === 'stderr' ? process[destination] : undefined
}

export function tapOutput(): Screen | undefined {
  const toFile =
    process.env.TAP_REPORTER_FILE || process.argv.some((arg) => /^(?:--reporter-file|-f)/.test(arg))
  return toFile ? undefined : process.stdout
}
