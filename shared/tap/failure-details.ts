import type { FailedIn, Failure } from '../events.js'
import { onlyNotes } from '../failure/diagnostics/authors-notes.js'
import { readFailure } from '../producers/read-failure.js'
import type { Channel } from './late-details.js'
import { failedInOf, meaningForAnyProducer } from './producer-recognizer.js'
import type { Result } from './stage-types.js'

/** How many times a failure is parsed again as its details trickle in. After that, only when they have doubled. */
const FREE_READINGS = 8

/** All that has been said of one `not ok`. Late details are read again together with the earlier ones. */
export class FailureDetails {
  readonly name: string
  readonly #result: Result
  readonly #blocks: string[][] = []
  readonly #explanation: string[] = []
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

  /** It has little or no details, so a `# Failed test` on standard error may be meant for it. */
  get needsExplanation(): boolean {
    const text = this.#text
    return (
      this.#blocks.length === 0 &&
      text.length < 20 &&
      !text.some((line) => meaningForAnyProducer(line).role === 'explanation')
    )
  }

  /**
   * The point closes a subtest in which a test failed, and has only comments. Those may just say that the test failed,
   * but can look like the subtest's own error until all of them have come.
   */
  get mayOnlyRepeatTests(): boolean {
    const { closes, detailsAbove } = this.#result
    return !!closes?.echoes && detailsAbove.length === 0 && this.#blocks.length === 0
  }

  get failedIn(): FailedIn | undefined {
    return failedInOf(this.name, this.#blocks[0] ?? [])
  }

  get hasNews(): boolean {
    return this.#unread.some((line) => line !== '')
  }

  get isWorthReading(): boolean {
    return (
      !this.mayOnlyRepeatTests && (this.#readings < FREE_READINGS || this.#unread.length >= this.#linesRead)
    )
  }

  addText(text: string): void {
    this.#text.push(text)
    this.#unread.push(text)
  }

  addExplanation(text: string, channel: Channel): void {
    this.#explanation.push(text)
    this.#unread.push(text)
    this.#channel = channel
  }

  /** Adds YAML. Comments that came before it were logs after all, and are given back. */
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

  /** `news` are the lines since the last reading. `notes` are comments after a failed subtest that are only output. */
  read(): { failure: Failure | undefined; notes: string[]; news: string[]; channel: Channel } {
    const { name, detailsAbove, closes } = this.#result
    const news = this.#unread
    this.#unread = []
    this.#linesRead += news.length
    this.#readings++
    const details = { blocks: this.#blocks, text: [...detailsAbove, ...this.#explanation, ...this.#text] }
    const failure = readFailure({ name, echoes: closes?.echoes }, details)
    const notes = failure && this.mayOnlyRepeatTests ? onlyNotes(failure, news) : undefined
    return { failure: notes ? undefined : failure, notes: notes ?? [], news, channel: this.#channel }
  }
}
