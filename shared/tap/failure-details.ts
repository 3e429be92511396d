import type { Failure } from '../events.js'
import { onlyNotes } from '../failure/notes.js'
import { readFailure } from '../producers/read-failure.js'
import type { Channel } from './late-details.js'
import { stockMeaningOf } from './recognizer.js'
import type { Result } from './types.js'

/** A failure is read again this often as its details trickle in, and after that only when they have doubled. */
const FREE_READINGS = 8

/** All that has been said of one `not ok`. Late details are read again together with the earlier ones. */
export class FailureDetails {
  readonly name: string
  readonly #result: Result
  readonly #blocks: string[][] = []
  readonly #aside: string[] = []
  #text: string[] = []
  /** The lines that have come since it was last read. */
  #unread: string[] = []
  #channel: Channel = 'comment'
  #linesRead = 0
  #readings = 0

  constructor(
    result: Result,
    readonly serial: number,
  ) {
    this.#result = result
    this.name = result.name
  }

  /** It has nothing that an explanation from elsewhere would not add to. */
  get isUnexplained(): boolean {
    const text = this.#text
    return (
      this.#blocks.length === 0 &&
      text.length < 20 &&
      !text.some((line) => stockMeaningOf(line).role === 'explanation')
    )
  }

  /** Half of what a group says may look like an error of its own, where the whole only repeats a test's. */
  get mayMislead(): boolean {
    const { closes, lead } = this.#result
    return !!closes?.echoes && lead.length === 0 && this.#blocks.length === 0
  }

  get hasNews(): boolean {
    return this.#unread.some((line) => line !== '')
  }

  get isWorthReading(): boolean {
    return !this.mayMislead && (this.#readings < FREE_READINGS || this.#unread.length >= this.#linesRead)
  }

  addText(text: string): void {
    this.#text.push(text)
    this.#unread.push(text)
  }

  addAside(text: string, channel: Channel): void {
    this.#aside.push(text)
    this.#unread.push(text)
    this.#channel = channel
  }

  /** Gives the text that came before the YAML, which is a log after all. */
  addBlocks(blocks: string[][]): string[] {
    if (blocks.every((block) => block.every((line) => !line.trim()))) return []
    const logs = this.#text
    this.#text = []
    for (const block of blocks) {
      this.#blocks.push(block)
      for (const line of block) this.#unread.push(line)
    }
    return logs
  }

  /** `notes` only follow a group whose tests failed. They are output, and no failure of its own. */
  read(): { failure: Failure | undefined; notes: string[]; news: string[]; channel: Channel } {
    const { name, lead, closes } = this.#result
    const news = this.#unread
    this.#unread = []
    this.#linesRead += news.length
    this.#readings++
    const details = { blocks: this.#blocks, text: [...lead, ...this.#aside, ...this.#text] }
    const failure = readFailure({ name, echoes: closes?.echoes }, details)
    const notes = failure && this.mayMislead ? onlyNotes(failure, news) : undefined
    return { failure: notes ? undefined : failure, notes: notes ?? [], news, channel: this.#channel }
  }
}
