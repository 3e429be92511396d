import type { Failure, Location } from '../events.js'
import { readLastCrash, withCrashDump } from '../failure/crash-dump.js'
import { isMarkedFrame } from '../failure/frames.js'
import { isBadImport, withoutImporters } from '../failure/messages/import-error.js'
import { isPlaceholder } from '../producers/read-failure.js'
import type { FailedTest, Problem } from '../state/state.js'
import { stripSequences } from '../terminal/clean.js'

/** An entry of a run's `failures` or `problems`. */
export type Finding = FailedTest | Problem

export const isProblem = (finding: Finding): finding is Problem => 'code' in finding && 'message' in finding

/** A finding as a report shows it. An error that was only in the logs has moved from there into `failure`. */
interface ErrorAndLogs {
  failure: Failure
  /** The nearby logs that are not the error itself. */
  outputBefore: string[]
  /** A whole file or process stopped, and not one test. */
  fatal: boolean
  /** A problem's advice, unless its error has turned up. */
  hint?: string | undefined
}

const SOURCE_FILE = /\.[cm]?[jt]sx?$/
const TEST_FILE = /[\\/](?:tests?|spec|__tests__)[\\/][^\\/]+$|[\\/._-](?:test|spec)\.\w+$/

export function errorAndLogsOf(finding: Finding): ErrorAndLogs {
  const { failure = {}, outputBefore } = finding
  if (isProblem(finding)) {
    const crash = finding.failure ? undefined : readLastCrash(outputBefore)
    const hint = crash && isEarlyStop(finding) ? undefined : finding.hint
    if (crash) return { failure: crash.failure, outputBefore: crash.rest, fatal: true, hint }
    return { failure, outputBefore: withoutRepeatOf(failure, outputBefore), fatal: !!finding.failure, hint }
  }
  const whole = crashOf(failure, outputBefore) ?? { failure, outputBefore, fatal: isWholeFile(finding) }
  return { ...whole, failure: withoutOwnName(whole.failure, finding) }
}

/** The tests stopped before their end, and the hint only guesses why. In older saved runs, the code alone says so. */
const isEarlyStop = ({ failedIn, code }: Problem) =>
  failedIn ? failedIn === 'process' && code !== 'exit' : ['no-plan', 'too-few', 'unclosed'].includes(code)

/** A runner says what failed. TAP and older saved runs may not, and then a file's name with an error is taken for one. */
function isWholeFile({ failedIn, runner, name, failure }: FailedTest): boolean {
  if (failedIn || runner) return failedIn === 'file' || failedIn === 'process'
  return !!failure?.message && !failure.comparison && SOURCE_FILE.test(name)
}

/** A test that stands for a whole file may have died, with the error only in what it printed. */
function crashOf(failure: Failure, output: string[]): ErrorAndLogs | undefined {
  const crash = withCrashDump(failure, output)
  if (!crash) return undefined
  const said = crash.restOfMessage.filter((line) => line && !isPlaceholder(line))
  return { failure: crash.failure, outputBefore: [...crash.restOfOutput, ...said], fatal: true }
}

/** The logs without the lines of the problem's error, which was read from them and is printed above them. */
function withoutRepeatOf({ message, source }: Failure, output: string[]): string[] {
  if (!message) return output
  const said = message.split('\n').map((line) => line.trim())
  const plain = output.map((line) => stripSequences(line).trim())
  const at = plain.findLastIndex((line) => !!said[0] && line.includes(said[0]))
  if (at < 0) return output
  const crash = readLastCrash(output)
  if (crash && !crash.rest.includes(output[at] ?? '')) return crash.rest
  const known = new Set([...said, source?.text.trim()])
  return output.filter((line, index) => index !== at && !known.has(plain[index]) && !isMarkedFrame(line))
}

/** Takes the test's own file out of the place and of a failed import's message, so that such failures are equal. */
function withoutOwnName(failure: Failure, test: FailedTest): Failure {
  const { message, location } = failure
  const placed = location && repeatsTitle(location, test) ? { ...failure, location: undefined } : failure
  const isOwn = (file: string) => [...test.path, test.name].some((name) => sameFile(name, file))
  return message && isBadImport(message) ? { ...placed, message: withoutImporters(message, isOwn) } : placed
}

/** Under the title `a.test.js`, the place `a.test.js` or `a.test.js:1:1` adds nothing. */
function repeatsTitle({ file, line, column }: Location, test: Pick<FailedTest, 'path' | 'name'>): boolean {
  if (!line) return [...test.path, test.name].some((name) => sameFile(name, file))
  return line === 1 && column === 1 && sameFile(test.name, file)
}

/** Whether a place is in the file that declares the test. TAP does not say which that is, so there it goes by the name. */
export function isInTestFile(place: Location | undefined, finding: Finding): boolean {
  const file = isProblem(finding) ? undefined : finding.file
  return !!place && (file ? sameFile(file, place.file) : TEST_FILE.test(place.file))
}

export function sameFile(a: string, b: string): boolean {
  const [short, long] = a.length < b.length ? [a, b] : [b, a]
  const tail = short.replaceAll('\\', '/').replace(/^\.?\//, '')
  return a === b || (tail.includes('.') && long.replaceAll('\\', '/').endsWith(`/${tail}`))
}
