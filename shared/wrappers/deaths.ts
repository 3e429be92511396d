import type { Failure, Fault } from '../events.js'
import { readCrashDump } from '../failure/crash-dump.js'
import { readFailure } from '../producers/read-failure.js'
import { isStructure, lex } from '../tap/lex.js'
import { WRAPPERS } from './tools/index.js'
import type { Word, WordRule, Wrapper } from './wrapper.js'

export interface Heard {
  readonly word: Word
  readonly name: string | undefined
}

const ANY_WORD = new RegExp(
  WRAPPERS.flatMap(({ words = [] }) => words.map(([{ source }]) => source)).join('|'),
)
const ERROR = /^\w*Error\b/
const MAX_LINES = 200
const LAST_LINES = 20
const MAX_LENGTH = 2000

/** Failing tests cannot explain these. */
export const isDeath = (word: Word): boolean => word === 'crashed' || word === 'died' || word === 'run-died'

function heardIn(text: string, rules: readonly WordRule[] = []): Heard | undefined {
  for (const [pattern, word] of rules) {
    const found = pattern.exec(text)
    if (found) return { word, name: found[1] }
  }
  return undefined
}

export const ownWordIn = (text: string, wrapper: Wrapper | undefined): Heard | undefined =>
  wrapper && heardIn(text.slice(0, MAX_LENGTH), wrapper.ownWords)

/** What a wrapper says with this line, if one does. `own` is the wrapper whose label it had. */
export function wordIn(line: string, own?: Wrapper): Heard | undefined {
  const text = line.slice(0, MAX_LENGTH).trimEnd()
  if (!text) return undefined
  if (!ANY_WORD.test(text)) return ownWordIn(text, own)
  for (const wrapper of WRAPPERS) {
    const heard = heardIn(text, wrapper.words)
    if (heard) return heard
  }
  return undefined
}

/** Follows the text outside any document for a program that died there. Each death is said once. */
export class Deaths {
  #lines: string[] = []
  #program: string | undefined
  /** The failure of the current program is in the report, or on its way there. */
  #accounted = false
  #isNewRun = false
  #found: { fault: Fault; secondHand: boolean }[] = []
  /** The first word that the run failed, and the first that a program died, for when nothing else says so. */
  #lastWords: { failed?: string; died?: string } = {}
  readonly #redPrograms = new Set<string>()
  /** The last lines of the programs that have ended with no word on how. */
  readonly #undecided = new Map<string, string[]>()

  /** An error has been printed since the last document or death. */
  get sawError(): boolean {
    return this.#lines.some((line) => ERROR.test(line))
  }

  get hasNews(): boolean {
    return this.#found.length > 0
  }

  /** The programs with a name that had a red document. */
  get redPrograms(): string[] {
    return [...this.#redPrograms]
  }

  text(line: string): void {
    if (line.startsWith('# ') || isStructure(lex(line))) return
    if (this.#lines.push(line.slice(0, MAX_LENGTH)) > 2 * MAX_LINES)
      this.#lines = this.#lines.slice(-MAX_LINES)
  }

  hear({ word, name }: Heard, line: string): void {
    const said = line.trim().slice(0, 200)
    if (word === 'starts' || word === 'run-failed') this.#keepLastLines()
    if (word === 'starts') {
      this.endText()
      this.startProgram(name)
    } else if (word === 'had-failed') this.#hearOfEarlier(name ?? '', said)
    else if (word === 'done') this.#lines = []
    else if (word === 'run-failed' || word === 'run-died' || (word === 'died' && this.#accounted)) {
      this.text(line)
      this.#lastWords[word === 'run-failed' ? 'failed' : 'died'] ??= said.replace(/^# /, '')
    } else if (word === 'crashed') {
      const error = readCrashDump(this.#lines)?.failure
      if (error) this.#addCrash(error)
    } else if ((word === 'failed' || word === 'died') && !this.#accounted) {
      this.#add(
        `${this.#program ?? 'a program'} failed outside any test (${said})`,
        errorIn(this.#lines),
        word === 'failed',
      )
    }
  }

  startProgram(name?: string): void {
    this.#program = name
    this.#accounted = false
  }

  endDocument(red: boolean): void {
    this.#accounted = red || (this.#accounted && !this.#isNewRun)
    this.#isNewRun = false
    if (red && this.#program) this.#redPrograms.add(this.#program)
  }

  /** What follows is another run. Until it has had TAP, a wrapper may still be speaking of the last. */
  startOver(): void {
    this.forgetText()
    this.#isNewRun = true
    this.#redPrograms.clear()
    this.#undecided.clear()
  }

  /** Nothing has said that the text so far was a death. Node 16 and older would not, so its shape has to. */
  endText(): void {
    const dump = this.#lines.some((line) => line.trim() === '^') ? readCrashDump(this.#lines) : undefined
    // A SyntaxError has the same caret when it is caught and logged.
    if (dump?.hasCaret && dump.failure.stack && !dump.failure.message?.includes('SyntaxError'))
      this.#addCrash(dump.failure)
    this.#lines = []
  }

  /** The text so far was no one's last words. */
  forgetText(): void {
    this.#lines = []
  }

  /** The deaths so far. If something is red `elsewhere`, a wrapper's word for one may only be repeating that. */
  take(elsewhere = false): Fault[] {
    return this.#found.splice(0).flatMap(({ fault, secondHand }) => (secondHand && elsewhere ? [] : fault))
  }

  /** A wrapper's word on the run, unless it may only repeat that tests are `red`. */
  takeLastWord(red: boolean): Fault | undefined {
    const { failed, died } = this.#lastWords
    this.#lastWords = {}
    if (red) return died ? { code: 'exit', message: `a program died outside any test: ${died}` } : undefined
    const said = died ?? failed
    return said ? { code: 'exit', message: `no test failed, but the run did: ${said}` } : undefined
  }

  /** The error that was printed last, for a program that left nothing else. */
  takeError(): Failure | undefined {
    return readCrashDump(this.#lines.splice(0))?.failure
  }

  #keepLastLines(): void {
    if (this.#program && !this.#accounted) this.#undecided.set(this.#program, this.#lines.slice(-LAST_LINES))
  }

  #hearOfEarlier(program: string, said: string): void {
    const lines = this.#undecided.get(program)
    this.#undecided.delete(program)
    if (lines) this.#add(`${program} failed outside any test (${said})`, errorIn(lines), true)
  }

  #addCrash(error: Failure): void {
    this.#undecided.delete(this.#program ?? '')
    this.#add(`${this.#program ?? 'a program'} crashed outside any test`, error, false)
  }

  #add(message: string, failure: Failure | undefined, secondHand: boolean): void {
    this.#found.push({ fault: { code: 'exit', message, ...(failure && { failure }) }, secondHand })
    this.#accounted = true
    this.#lines = []
  }
}

const errorIn = (lines: readonly string[]) =>
  readCrashDump(lines)?.failure ?? readFailure({ name: '' }, { blocks: [], text: lines.slice(-LAST_LINES) })
