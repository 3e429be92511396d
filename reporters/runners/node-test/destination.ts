import type { Destination, Output } from '../../output/stream-destination.js'
import { isOurs } from '../attach/reporter-names.js'
import { STDERR, STDOUT } from '../process/real-process.js'
import { reportersOf, valuesOf } from './reporter-flags.js'

interface NodeTestSetup {
  /** The process's own stream that the report goes to. Undefined for a file. */
  output: Output | undefined
  /** Node has loaded the reporter itself, rather than a program that calls `run()`, and prints no TAP beside it. */
  mayHandOver: boolean
  /** The tests run in our process, and nothing but their logs and our report goes to its standard output. */
  sharesStdoutWithTests: boolean
}

export function nodeTestSetup(reporter: string): NodeTestSetup {
  const destinations = valuesOf('test-reporter-destination')
  const all = reportersOf()
  const ours = all.filter(({ name }) => isOurs(name) && name.includes(reporter.replace('-bar', '')))
  const onStdout = all.filter(({ to }) => to === 'stdout')
  // If one reporter is given twice, its instances cannot be told apart, and a file must stay plain.
  const isUnknown = ours.length > 1 || (ours.length === 0 && destinations.length > 0)
  const destination = isUnknown ? undefined : (ours[0]?.to ?? 'stdout')
  // A test file's own process inherits NODE_OPTIONS, but loads no reporter for it.
  const isLoadedByNode = ours.length > 0 && !process.env.NODE_TEST_CONTEXT
  const isolation = [...valuesOf('test-isolation'), ...valuesOf('experimental-test-isolation')]
  const inOurProcess = !process.execArgv.includes('--test') || isolation.includes('none')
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
