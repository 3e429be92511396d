import { readFileSync } from 'node:fs'
import type { Destination, Output } from '../../output/stream-destination.js'
import { STDERR, STDOUT } from '../real-process.js'

// node:test does not tell a reporter where its output goes, so that is read from Node's own settings.

interface NodeTestSetup {
  /** The process's own stream that the report goes to. Undefined for a file. */
  output: Output | undefined
  /** Node has loaded the reporter itself, rather than a program that calls `run()`, and prints no TAP beside it. */
  mayHandOver: boolean
  /** The tests run in our process, and nothing but their logs and our report goes to its standard output. */
  sharesStdoutWithTests: boolean
}

export function nodeTestSetup(reporter: string): NodeTestSetup {
  const args = [...(process.env.NODE_OPTIONS?.split(/\s+/) ?? []), ...process.execArgv]
  const configured = configuredOptions(args)
  const valuesOf = (flag: string) => [
    ...configured.flatMap((options) => options[flag] ?? []),
    ...flagValues(args, flag),
  ]

  const destinations = valuesOf('test-reporter-destination')
  const all = valuesOf('test-reporter').map((name, at) => ({ name, to: destinations[at] ?? 'stdout' }))
  const ours = all.filter(
    ({ name }) => name.includes('tap-report') && name.includes(reporter.replace('-bar', '')),
  )
  const onStdout = all.filter(({ to }) => to === 'stdout')
  // If one reporter is given twice, its instances cannot be told apart, and a file must stay plain.
  const isUnknown = ours.length > 1 || (ours.length === 0 && destinations.length > 0)
  const destination = isUnknown ? undefined : (ours[0]?.to ?? 'stdout')
  // A test file's own process inherits NODE_OPTIONS, but loads no reporter for it.
  const isLoadedByNode = ours.length > 0 && !process.env.NODE_TEST_CONTEXT
  const isolation = [...valuesOf('test-isolation'), ...valuesOf('experimental-test-isolation')]
  const inOurProcess = !args.includes('--test') || isolation.includes('none')
  return {
    output: destination === 'stdout' ? STDOUT : destination === 'stderr' ? STDERR : undefined,
    mayHandOver: isLoadedByNode && !onStdout.some(({ name }) => name === 'tap'),
    sharesStdoutWithTests:
      isLoadedByNode && inOurProcess && destination === 'stdout' && onStdout.length === 1,
  }
}

/** Once the process exits, as it does on Ctrl-C, node:test passes nothing on. The rest goes straight to the `output`. */
export function bypassedOnExit(piped: Destination, output: Output): Destination {
  let exiting = false
  process.once('exit', () => {
    exiting = true
  })
  return {
    screen: output,
    write: (text, last) => (exiting ? void output.write(text) : piped.write(text, last)),
  }
}

export function flagValues(args: string[], name: string): string[] {
  const flag = `--${name}`
  return args.flatMap((arg, at) =>
    arg === flag ? (args[at + 1] ?? []) : arg.startsWith(`${flag}=`) ? arg.slice(flag.length + 1) : [],
  )
}

/** The sections of Node's config file that may name reporters, if it was told to read one. */
function configuredOptions(args: string[]): Record<string, string | string[] | undefined>[] {
  if (!args.some((arg) => /^--(?:experimental-)?(?:default-)?config-file/.test(arg))) return []
  const named = ['experimental-config-file', 'config-file'].flatMap((flag) => flagValues(args, flag))
  try {
    const path = named.findLast((value) => !value.startsWith('-')) ?? 'node.config.json'
    const { nodeOptions, test, testRunner } = JSON.parse(readFileSync(path, 'utf8'))
    return [nodeOptions, test ?? testRunner].filter(Boolean)
  } catch {
    // The report may be going anywhere, and plain text is right everywhere.
    return [{ 'test-reporter-destination': 'unknown' }]
  }
}
