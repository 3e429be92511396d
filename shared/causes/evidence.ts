import type { Failure, Location } from '../events.js'
import { readFinalError } from '../failure/crash-dump.js'
import { isMarkedFrame } from '../failure/frames.js'
import type { FailedTest, Problem } from '../state/state.js'
import { CRASH_HINT } from '../tap/tally.js'
import { stripSequences } from '../terminal/clean.js'

/** An entry of a run's `failures` or `problems`. */
export type Finding = FailedTest | Problem

export const isProblem = (finding: Finding): finding is Problem => 'code' in finding && 'message' in finding

/** What a finding says once the error is told apart from the logs, and from its own name. */
interface Evidence {
  failure: Failure
  /** The nearby logs that are not the error itself. */
  outputBefore: string[]
  /** A whole file or process stopped, and not one test. */
  fatal: boolean
  /** A problem's advice, unless its error has turned up. */
  hint?: string | undefined
}

/** An import that fails in the same words wherever it stands. */
export const BAD_IMPORT =
  /Cannot find (?:module|package) |does not provide an export named |Failed to (?:load url|resolve import) /
const SOURCE_FILE = /\.[cm]?[jt]sx?$/

export function evidenceOf(finding: Finding): Evidence {
  const { failure = {}, outputBefore } = finding
  if (isProblem(finding)) {
    const words = finding.failure ? undefined : readFinalError(outputBefore)
    const hint = words && finding.hint === CRASH_HINT ? undefined : finding.hint
    if (words) return { failure: words.failure, outputBefore: words.earlier, fatal: true, hint }
    return { failure, outputBefore: withoutRepeatOf(failure, outputBefore), fatal: !!finding.failure, hint }
  }
  const evidence = deathOf(failure, outputBefore) ?? {
    failure,
    outputBefore,
    fatal: !!failure.message && !failure.comparison && SOURCE_FILE.test(finding.name),
  }
  return { ...evidence, failure: withoutOwnName(evidence.failure, finding) }
}

/** node:test says only that a file failed. Its error is in what it printed, which the message may hold. */
function deathOf(failure: Failure, output: string[]): Evidence | undefined {
  if (failure.comparison) return undefined
  const { message = '', stack, extra, ...rest } = failure
  const told = message.includes('\nNode.js v') ? readFinalError(message.split('\n'), stack) : undefined
  const words = told ?? (stack ? undefined : readFinalError(output))
  if (!words) return undefined
  const { exitCode, ...others } = extra ?? {}
  const said = (told?.earlier ?? [message]).filter((line) => line && line !== 'test failed')
  return {
    failure: {
      ...rest,
      ...words.failure,
      // A quoted line shows that the place was read from these words already.
      location: rest.source ? rest.location : (words.failure.location ?? rest.location),
      extra: exitCode === 1 ? others : extra,
    },
    outputBefore: [...(told ? output : words.earlier), ...said],
    fatal: true,
  }
}

/** A problem's error was read from its last output, which must not show it again. */
function withoutRepeatOf({ message, source }: Failure, output: string[]): string[] {
  if (!message) return output
  const said = message.split('\n').map((line) => line.trim())
  const plain = output.map((line) => stripSequences(line).trim())
  const at = plain.findLastIndex((line) => !!said[0] && line.includes(said[0]))
  if (at < 0) return output
  const words = readFinalError(output)
  if (words && words.earlier.length <= at) return words.earlier
  const known = new Set([...said, source?.text.trim()])
  return output.filter((line, index) => index !== at && !known.has(plain[index]) && !isMarkedFrame(line))
}

function withoutOwnName(failure: Failure, test: FailedTest): Failure {
  const { message, location } = failure
  const placed = location && repeatsTitle(location, test) ? { ...failure, location: undefined } : failure
  if (!message || !BAD_IMPORT.test(message)) return placed
  const isOwn = (file: string) => [...test.path, test.name].some((name) => sameFile(name, file))
  const lines = message
    .replace(/ (?:imported )?from '?([^\s']+)'?$/m, (all, file) => (isOwn(file) ? '' : all))
    .split('\n')
    .filter((line) => !isOwn(line.trim().replace(/^- /, '')))
  return { ...placed, message: lines.join('\n').replace(/\n *Require stack:(?=\n\n|\n?$)/, '') }
}

/** A file with no line says nothing under a title that names it, and nor does the start of a file that failed. */
function repeatsTitle({ file, line, column }: Location, test: Pick<FailedTest, 'path' | 'name'>): boolean {
  if (!line) return [...test.path, test.name].some((name) => sameFile(name, file))
  return line === 1 && column === 1 && sameFile(test.name, file)
}

export function sameFile(a: string, b: string): boolean {
  const [short, long] = a.length < b.length ? [a, b] : [b, a]
  const tail = short.replaceAll('\\', '/').replace(/^\.?\//, '')
  return a === b || (tail.includes('.') && long.replaceAll('\\', '/').endsWith(`/${tail}`))
}
