import type { Fault, OutputEvent } from '../events.js'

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
  /** Its place among all the lines. */
  serial: number
}

/** The last lines of one owner. */
class LastLines {
  #lines: KeptLine[] = []
  #dropped = 0
  /** The test under which lines were last dropped. */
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

  /** Removes and gives the lines from the first that is wanted on. */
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
  /** The failure or problem that no test has followed yet. */
  #latest: NearbyOutput | undefined
  #afterLatest = 0
  /** The lines of the last banner, which is where a wrapper started its current program. */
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
    this.settle()
    this.#ofTest.clear()
    this.#tests++
  }

  /** Gives what came since the latest failure to it, now that no other failure will claim it. */
  settle(): void {
    const from = Math.max(this.#firstOpen, this.#afterLatest)
    if (this.#latest) this.#latest.outputAfter = this.#unowned.take(({ serial }) => serial >= from)
    this.#latest = undefined
  }

  /** `depth` counts the group itself. What it wrote after its last failure goes to that one. */
  closeGroup(depth: number, lastFailure: NearbyOutput | undefined): void {
    this.settle()
    this.#firstOpen = this.#serial
    if (this.#testDepth >= depth) this.#ofTest.clear()
    if (this.#ofGroups.length <= depth) return
    const lines = this.#ofGroups.splice(depth).flatMap((own) => own?.take() ?? [])
    if (lastFailure && lines.length > 0)
      lastFailure.fileOutput = [...(lastFailure.fileOutput ?? []), ...lines]
  }

  /** `isTest` is false for a group's own failure, which has no claim to the next test's logs. */
  attachToFailure<T extends object>(failed: T, isTest: boolean): T & NearbyOutput {
    const from = Math.max(this.#firstOpen, this.#banner.to)
    const near = ({ test, serial }: KeptLine) => test >= this.#tests - NEAR && serial >= from
    const attached = this.#attach(failed, this.#unowned.take(near))
    const own = isTest ? this.#ofTest.take() : []
    if (own.length > 0) attached.ownOutput = own
    return attached
  }

  /** A crash may be explained by the last output, whoever wrote it. If its error is known, an earlier program's is no help. */
  attachToProblem<T extends Pick<Fault, 'failure'>>(problem: T): T & NearbyOutput {
    const from = problem.failure ? this.#banner.from : 0
    const near = ({ test, serial }: KeptLine) =>
      serial >= from && (this.#tests === 0 || test >= this.#tests - NEAR)
    return this.#attach(problem, [...this.#unowned.take(near), ...this.#ofTest.take()])
  }

  #attach<T extends object>(finding: T, outputBefore: string[]): T & NearbyOutput {
    const attached: T & NearbyOutput = Object.assign(finding, { outputBefore, outputAfter: [] })
    const ofFile = this.#ofGroups.flatMap((lines) => lines?.take() ?? [])
    if (ofFile.length > 0) attached.fileOutput = ofFile
    this.#latest = attached
    this.#afterLatest = this.#serial
    return attached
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
