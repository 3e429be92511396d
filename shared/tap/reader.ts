import type { Sink } from '../input/sink.js'
import { stripSequences } from '../terminal/clean.js'
import { plural } from '../text/words.js'
import { Document } from './document.js'
import { Gatherer } from './gatherer.js'
import { KernelLog } from './kernel-log.js'
import { isStructure, type Line, readLine } from './line.js'
import { StderrLog } from './stderr-log.js'
import type { Text } from './yaml-block.js'

const NO_TAP_HINT = `The tests may have failed to load, or the runner needs a flag to print TAP:
  node --test --test-reporter=tap
  mocha --reporter=tap
  vitest run --reporter=tap
  tap --reporter=tap
  ava --tap
  bats --tap`

/** `prove -v` names each file like this, and ends it with a bare `ok` of its own. */
const PROVE_FILE = /^\S+ \.{2,}$/

const ERROR = /^\w*Error\b/

/** Lines of TAP to events. It finds where documents start, and sends each line where it belongs. */
export class TapReader {
  readonly #sink: Sink
  readonly #kernel = new KernelLog()
  readonly #stderr = new StderrLog()
  #document: Document
  #gatherer: Gatherer
  #documents = 0
  #otherLines = 0
  #underProve = false
  #sawError = false

  readonly #watch: boolean

  constructor(sink: Sink, watch: boolean) {
    this.#watch = watch
    this.#sink = sink
    this.#document = new Document(sink, this.#stderr)
    this.#gatherer = new Gatherer(this.#document)
  }

  /** Makes way for a saved run, unless that would be in the middle of a document, where it is only a log. */
  handOver(): boolean {
    if (this.#gatherer.block) return false
    this.#gatherer.release()
    if (this.#document.started && !this.#document.complete) return false
    this.#endDocument(false)
    this.#documents++
    return true
  }

  line(raw: string): void {
    const plain = stripSequences(raw)
    if (this.#gatherer.block) this.#read(plain, raw)
    else {
      const tap = this.#kernel.translate(plain)
      if (tap !== undefined) this.#read(tap, raw)
    }
  }

  stderrLine(text: string): void {
    this.#stderr.add(text)
    this.#sawError ||= this.#watch && ERROR.test(text)
    if (this.#stderr.full) this.#flushStderr()
  }

  /** Standard error comes after the chunk that it raced with, but never between a failure and its details. */
  endChunk(): void {
    if (this.#stderr.lines.length === 0 || this.#gatherer.awaitsDetails) return
    this.#gatherer.release()
    this.#flushStderr()
  }

  /** The input has been quiet for a moment, so nothing should be held back from the screen. */
  pause(pause: 'short' | 'long'): void {
    if (pause === 'long') this.#idle()
    else this.#quiet()
  }

  #quiet(): void {
    this.#gatherer.release(false)
    this.#flushStderr()
    this.#document.rest(false)
  }

  /** It has been quiet for so long that what is pending will not be continued. */
  #idle(): void {
    if (this.#watch && this.#gatherer.block?.inDoubt) this.#abandonBlocks()
    this.#gatherer.release()
    this.#document.rest(true)
  }

  conclude(): void {
    if (this.#document.complete) this.#endDocument(false)
    else if (this.#sawError && !this.#document.started) this.#reportCrash()
  }

  /** An input that was `interrupted` is not blamed for being incomplete. */
  end(interrupted: boolean): void {
    this.#abandonBlocks()
    this.#gatherer.finish()
    const crashed = this.#watch && this.#sawError && !this.#document.started
    this.#endDocument(interrupted)
    if (interrupted) return
    if (crashed) this.#reportCrash()
    if (this.#documents > 0) return
    const arrived = this.#otherLines
      ? `${plural(this.#otherLines, 'line')} of other text came`
      : 'it is empty'
    const message = `no TAP in the input: ${arrived}`
    this.#sink.emit({ type: 'problem', path: [], code: 'no-tap', message, hint: NO_TAP_HINT })
  }

  /** When watching, an error between documents is a run that died before it printed any TAP. */
  #reportCrash(): void {
    this.#sawError = false
    this.#documents++
    this.#sink.emit({
      type: 'problem',
      path: [],
      code: 'no-tap',
      message: 'the run failed before it printed any TAP',
    })
    this.#sink.endDocument(undefined)
  }

  #read(plain: string, raw: string): void {
    const gatherer = this.#gatherer
    if (!gatherer.block) {
      const line = readLine(plain, raw)
      if (!gatherer.take(line)) this.#dispatch(line)
      return
    }
    const unread = gatherer.block.take(plain, raw)
    if (unread) this.#endBlock(unread)
  }

  #endBlock(unread: Text[]): void {
    const logs = this.#gatherer.block?.logs ?? []
    this.#gatherer.block = undefined
    if (logs.length > 0) this.#gatherer.release()
    for (const text of logs) if (text.trim()) this.#document.output('log', text.trimEnd())
    for (const [plain, raw] of unread) this.#read(plain, raw)
  }

  #abandonBlocks(): void {
    for (let block = this.#gatherer.block; block; block = this.#gatherer.block)
      this.#endBlock(block.abandon())
  }

  #dispatch(line: Line): void {
    if (line.kind === 'blank') return
    const structure =
      isStructure(line.kind) && !(this.#underProve && line.raw === 'ok' && this.#document.complete)
    if (structure && this.#document.endsBefore(line)) this.#endDocument(false, false)
    const document = this.#document

    if (!structure) this.#dispatchOther(line)
    else if (document.stoppedBy) {
      if (line.kind !== 'bail-out' && document.stoppedBy !== 'too-deep') document.log(line)
    } else if (line.kind === 'bail-out') document.bailOut(line)
    else {
      if (this.#kernel.active) document.subtests.plansOptional = document.headings.detailsFirst = true
      if (line.kind === 'point') this.#gatherer.hold(line)
      else document.structure(line)
    }
  }

  #dispatchOther(line: Line): void {
    const document = this.#document
    this.#otherLines++
    this.#sawError ||= this.#watch && ERROR.test(line.body)
    this.#underProve ||= line.body.endsWith('..') && PROVE_FILE.test(line.body)
    if (line.kind === 'comment') document.comment(line)
    else if (line.kind !== '}' || !this.#gatherer.closeBrace(line)) document.log(line)
  }

  #flushStderr(): void {
    for (const { point, text } of this.#stderr.takeLate())
      this.#document.results.explain({ blocks: [], text }, 'stderr', point)
    for (const text of this.#stderr.lines.splice(0)) this.#document.output('stderr', text)
  }

  #endDocument(interrupted: boolean, drainStderr = true): void {
    this.#gatherer.finish()
    this.#flushStderr()
    if (drainStderr) {
      this.#stderr.giveUpAll()
      this.#flushStderr()
    }
    const document = this.#document
    this.#sawError = false
    document.end(interrupted, this.#gatherer.endedInBraces)
    this.#document = new Document(this.#sink, this.#stderr)
    this.#gatherer = new Gatherer(this.#document)
    if (!document.started || interrupted) return
    this.#documents++
    this.#sink.endDocument(document.duration)
  }
}
