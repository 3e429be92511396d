import type { OutputEvent } from '../events.js'

/** The logs around a failure or a problem, for the reporters that print no others. */
export interface NearbyOutput {
  outputBefore: string[]
  outputAfter: string[]
  /** What the input says that this test wrote. */
  ownOutput?: string[]
  /** What the input says that the test's file wrote, outside any test. */
  fileOutput?: string[]
}

const MAX_LINES = 40
const MAX_LINE_LENGTH = 2000
/** A log is near a failure if no more than this many tests passed between them. */
const NEAR = 2

interface KeptLine {
  text: string
  /** How many tests had passed before it. */
  test: number
  /** Its position among all the lines of the run. */
  serial: number
}

/** The last lines from one writer: a test, a group, or an unknown one. */
class LastLines {
  #lines: KeptLine[] = []
  #dropped = 0
  /** The `test` of the last line that was dropped. Only the drops of one test are counted. */
  #droppedAt = 0

  add(line: KeptLine): void {
    if (this.#lines.push(line) <= MAX_LINES) return
    const { test } = this.#lines.shift() as KeptLine
    this.#dropped = test === this.#droppedAt ? this.#dropped + 1 : 1
    this.#droppedAt = test
  }

  clear(): void {
    if (this.#lines.length > 0) this.#lines = []
    this.#dropped = 0
  }

  /** Gives the first line that is wanted and all after it, and then forgets every line. */
  take(wanted: (line: KeptLine) => boolean = () => true): string[] {
    const from = this.#lines.findIndex(wanted)
    if (from < 0) return []
    const cut = from === 0 && this.#dropped > 0 && this.#droppedAt === this.#lines.at(-1)?.test
    const lines = this.#lines.slice(from).map(({ text }) => text)
    if (cut) lines.unshift(`[${this.#dropped} earlier lines]`)
    this.clear()
    // A copy, since a string sliced from a chunk of input would keep the whole chunk alive.
    return structuredClone(lines)
  }
}

/** The last few lines of output, each of which goes to one failure or problem at most. */
export class RecentOutput {
  readonly #unowned = new LastLines()
  readonly #ofTest = new LastLines()
  /** By the depth of the group that wrote them. */
  readonly #ofGroups: (LastLines | undefined)[] = []
  #testDepth = 0
  #tests = 0
  #serial = 0
  /** The lines before this one were written in a group that has closed. */
  #firstOpen = 0
  /** The first line after the last failure or problem. */
  #afterLastFailure = 0
  /** The lines of the last banner, such as `> web@1.0.0 test`. What came before is another program's. */
  #banner = { from: 0, to: 0 }

  add({ kind, text, owner, path }: OutputEvent): void {
    const lines = this.#linesOf(owner, path.length)
    // A banner is near no test, but it is worth seeing when nothing else came.
    const test = kind === 'banner' ? -NEAR - 1 : this.#tests
    const from = this.#banner.to === this.#serial ? this.#banner.from : this.#serial
    for (const line of text.split('\n')) {
      const kept = line.length > MAX_LINE_LENGTH ? `${line.slice(0, MAX_LINE_LENGTH)} [line cut]` : line
      lines.add({ text: kept, test, serial: this.#serial++ })
    }
    if (kind === 'banner') this.#banner = { from, to: this.#serial }
  }

  passTest(): void {
    this.#ofTest.clear()
    this.#tests++
  }

  takeSinceLastFailure(): string[] {
    const from = Math.max(this.#firstOpen, this.#afterLastFailure)
    return this.#unowned.take(({ serial }) => serial >= from)
  }

  /** Gives what the group wrote that no failure has taken. `depth` counts the group itself. */
  closeGroup(depth: number): string[] {
    this.#firstOpen = this.#serial
    if (this.#testDepth >= depth) this.#ofTest.clear()
    return this.#ofGroups.splice(depth).flatMap((own) => own?.take() ?? [])
  }

  /** `isTest` is false for a group's own failure, which has no claim to the next test's logs. */
  takeForFailure(isTest: boolean): NearbyOutput {
    const from = Math.max(this.#firstOpen, this.#banner.to)
    const near = ({ test, serial }: KeptLine) => test >= this.#tests - NEAR && serial >= from
    const nearby = this.#withFileOutput(this.#unowned.take(near))
    const ownOutput = isTest ? this.#ofTest.take() : []
    return ownOutput.length > 0 ? { ...nearby, ownOutput } : nearby
  }

  /** The last output may explain a crash, whoever wrote it. If the error is known, an earlier program's is no help. */
  takeForProblem(hasError: boolean): NearbyOutput {
    const from = hasError ? this.#banner.from : 0
    const near = ({ test, serial }: KeptLine) =>
      serial >= from && (this.#tests === 0 || test >= this.#tests - NEAR)
    return this.#withFileOutput([...this.#unowned.take(near), ...this.#ofTest.take()])
  }

  #withFileOutput(outputBefore: string[]): NearbyOutput {
    this.#afterLastFailure = this.#serial
    const fileOutput = this.#ofGroups.flatMap((lines) => lines?.take() ?? [])
    return { outputBefore, outputAfter: [], ...(fileOutput.length > 0 && { fileOutput }) }
  }

  #linesOf(owner: OutputEvent['owner'], depth: number): LastLines {
    if (owner === 'group') {
      this.#ofGroups[depth] ??= new LastLines()
      return this.#ofGroups[depth]
    }
    if (owner !== 'test') return this.#unowned
    this.#testDepth = depth
    return this.#ofTest
  }
}
