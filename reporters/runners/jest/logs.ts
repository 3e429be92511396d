import { dirname, sep } from 'node:path'
import { parseFrame } from '../../../shared/failure/frames.js'
import { Project } from '../../../shared/files/project-files.js'
import { appendTo } from '../../../shared/lists.js'
import { stripSequences } from '../../../shared/terminal/clean.js'
import { type TestSpan, testSpans } from './test-lines.js'
import type { JestCase, JestFileResult, JestLog } from './types.js'

interface PrintedLog extends JestLog {
  /** The full name of the test that was running, if that is known. */
  during?: string | undefined
}

/** Logs by their test. Those under `undefined` are the file's own. */
export type OwnedLogs = Map<JestCase | undefined, JestLog[]>

const BEFORE_TITLE = /^(?= {2,4}console\.\w+$)/m
const PRINTED = /^( +)console\.(\w+)\n/

/**
 * jest gives a file's logs with its results, each with its origin. In verbose mode, which is also
 * the default for a single file, it prints them instead, and they are read back here.
 */
export class JestLogs {
  readonly #inBand: boolean
  readonly #shuffled: boolean
  readonly #running = new Set<string>()
  #printed: PrintedLog[] = []
  /** Newer versions of jest put the logs that they print into the file's result too. */
  #resultsHavePrintedLogs = false

  /** `inBand`: the tests run in our process, one file at a time. */
  constructor(inBand: boolean, shuffled: boolean) {
    this.#inBand = inBand
    this.#shuffled = shuffled
  }

  testStarted(fullName: string): void {
    if (this.#inBand) this.#running.add(fullName)
  }

  testEnded(fullName: string): void {
    this.#running.delete(fullName)
  }

  /** Keeps the logs that jest printed in this text, and gives back the rest. */
  keepPrinted(text: string): string {
    const plain = stripSequences(text)
    if (!BEFORE_TITLE.test(plain)) return text
    const [during] = this.#running.size === 1 ? this.#running : []
    const rest = plain.split(BEFORE_TITLE).filter((piece) => {
      const log = readPrinted(piece)
      if (log) this.#printed.push({ ...log, during })
      return !log
    })
    return rest.join('')
  }

  take(file: string, { console: inResult, testResults }: JestFileResult, verbose: boolean): OwnedLogs {
    this.#running.clear()
    this.#resultsHavePrintedLogs ||= verbose && !!inResult
    const isOfFile = ({ origin = '' }: JestLog) => this.#inBand || lineIn(file, origin) !== undefined
    const printed = this.#printed.filter(isOfFile)
    this.#printed = this.#resultsHavePrintedLogs ? [] : this.#printed.filter((log) => !isOfFile(log))
    const logs: PrintedLog[] = this.#inBand && printed.length > 0 ? printed : (inResult ?? printed)

    const owned: OwnedLogs = new Map()
    if (logs.length === 0) return owned
    const spans = testSpans(new Project(dirname(file)).linesOf(file) ?? [], testResults, this.#shuffled)
    const byName = new Map<string | undefined, JestCase | undefined>()
    for (const test of testResults) byName.set(test.fullName, byName.has(test.fullName) ? undefined : test)
    for (const log of logs) {
      const owner = byName.get(log.during) ?? testAt(lineIn(file, log.origin ?? ''), spans)
      appendTo(owned, owner, log)
    }
    return owned
  }

  /** The printed logs that no file has claimed. */
  takeRest(): JestLog[] {
    const rest = this.#printed.splice(0)
    return this.#resultsHavePrintedLogs && !this.#inBand ? [] : rest
  }
}

/**
 * Reads a log as jest prints it:
 *
 *     console.log
 *       the message
 *
 *       at Object.log (cart.test.js:3:11)
 */
function readPrinted(text: string): JestLog | undefined {
  const [title, indent = '', type] = PRINTED.exec(text) ?? []
  if (!title || !type) return undefined
  const [message = '', ...origin] = text.slice(title.length).split('\n\n')
  const lines = message.split('\n').map((line) => line.slice(indent.length + 2))
  return { type, message: lines.join('\n'), origin: origin.join('\n') }
}

/** The outermost line of `file` in a stack, whose paths may be relative. */
function lineIn(file: string, stack: string): number | undefined {
  const whole = `/${file.replaceAll(sep, '/')}`
  const places = stack.split('\n').map((frame) => parseFrame(frame).location)
  return places.findLast(
    (place) => place && whole.endsWith(`/${place.file.replace(/^file:\/\//, '').replaceAll(sep, '/')}`),
  )?.line
}

const testAt = (line: number | undefined, spans: TestSpan[]) =>
  line === undefined ? undefined : spans.find(({ first, last }) => first <= line && line <= last)?.test
