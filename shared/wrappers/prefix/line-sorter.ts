import { LIMITS } from '../../limits.js'
import { stripSequences } from '../../terminal/clean.js'
import { type Label, nameOf } from '../program.js'
import { WRAPPERS } from '../tools/index.js'
import type { Wrapper } from '../wrapper.js'
import { firstMatch, NO_PREFIX, type Prefix, prefixesOf } from './prefixes.js'
import { TapEvidence } from './tap-evidence.js'

/** A line, and which program wrote it. */
export interface SortedLine {
  readonly raw: string
  /** The same without colour. */
  readonly plain: string
  /** Its number in the input. */
  readonly at: number
  /** As much of its start as is proven to be a prefix. */
  readonly prefix: Prefix
  /** The longer prefixes that it may have. */
  readonly unproven: readonly Prefix[]
}

interface Lanes {
  line(line: SortedLine): void
  isInDocument(name: string): boolean
}

/** Lines behind one unproven prefix, from the first that looks like TAP. */
interface Held {
  readonly prefix: Prefix
  readonly evidence: TapEvidence
  readonly lines: { line: SortedLine; prefix: Prefix }[]
}

/**
 * The prefix stage: says which program wrote each line. `web: ` may be a wrapper's label or the habit of some log, so
 * a prefix is believed only once TAP has stood behind it, and lines that may be that TAP are held until then.
 */
export class LineSorter {
  readonly #lanes: Lanes
  readonly #provenNames = new Set([''])
  readonly #provenWrappers: Wrapper[] = []
  /** The wrappers known to be running, by the name in the prefix before their own lines ('' for the outermost). */
  readonly #running = new Map<string, Set<Wrapper>>()
  readonly #held = new Map<string, Held>()
  /** The last line's prefix. A line that follows a bare carriage return has none of its own, and is given this one. */
  #rowPrefix = ''
  /**
   * Set while a wrapper, such as lage, repeats output that we have read. Lines behind `name` are dropped up to `end`.
   */
  #reprint: { name: string; end: RegExp } | undefined

  constructor(lanes: Lanes) {
    this.#lanes = lanes
  }

  get hasProof(): boolean {
    return this.#provenWrappers.length > 0
  }

  /** Whether the wrapper that would have put the last of these labels there is known to be running. */
  believes(labels: readonly Label[]): boolean {
    const last = labels.at(-1)
    return !last || !!this.#running.get(nameOf(labels.slice(0, -1)))?.has(last.wrapper)
  }

  hasWrapperInside(name: string): boolean {
    return this.#running.has(name)
  }

  /** `onSameRow`: only a carriage return came before it, so a wrapper gave it no prefix of its own. */
  push(raw: string, at: number, onSameRow: boolean): void {
    const inherits = onSameRow && prefixesOf(stripSequences(raw)).length === 0
    const whole = inherits ? this.#rowPrefix + raw : raw
    const plain = stripSequences(whole)
    const prefix = this.#provenPrefixOf(plain)
    this.#rowPrefix = plain.slice(0, prefix.length)
    if (this.#reprint?.name === prefix.name) {
      if (this.#reprint.end.test(plain.slice(prefix.length))) this.#reprint = undefined
      return
    }
    // In a document, a prefix that is not proven by now is part of a test's log.
    if (this.#lanes.isInDocument(prefix.name))
      this.#lanes.line({ raw: whole, plain, at, prefix, unproven: [] })
    else this.#weigh({ raw: whole, plain, at, prefix, unproven: longerThan(prefix, plain) })
    // The TAP has turned out to have no labels, so what is held behind some is only logs.
    if (this.#provenNames.size === 1 && this.#lanes.isInDocument('')) this.#releaseAll()
  }

  /** Finds the prefixes of a line that is in no document, as on standard error. */
  read(raw: string, at: number): SortedLine {
    const plain = stripSequences(raw)
    const prefix = this.#provenPrefixOf(plain)
    return { raw, plain, at, prefix, unproven: longerThan(prefix, plain) }
  }

  /** Believes a prefix from now on, and passes on what was held behind it. */
  prove({ labels, name, stamps }: Prefix): void {
    this.#provenNames.add(name)
    for (const wrapper of [...stamps, ...labels.map((label) => label.wrapper)])
      if (!this.#provenWrappers.includes(wrapper)) this.#provenWrappers.push(wrapper)
    for (const [depth, { wrapper }] of labels.entries())
      this.#noteRunning(wrapper, nameOf(labels.slice(0, depth)))
    for (const { line, prefix } of this.#takeHeld(name)) this.#lanes.line({ ...line, prefix, unproven: [] })
  }

  /** The input is over. With no other TAP in it, two points are enough to prove a prefix. */
  end(hasTap: boolean): void {
    for (const { prefix, evidence } of this.#held.values())
      if (!hasTap && evidence.hasSeveralPoints) this.prove(prefix)
    for (const held of this.#held.values()) if (this.#isProven(held)) this.prove(held.prefix)
    this.#releaseAll()
  }

  #provenPrefixOf(plain: string): Prefix {
    return (
      prefixesOf(plain, this.#provenWrappers).findLast(({ name }) => this.#provenNames.has(name)) ?? NO_PREFIX
    )
  }

  /** Takes a line from outside any document. It may help to prove a prefix, and is then held. */
  #weigh(line: SortedLine): void {
    this.#findSigns(line)
    if (!line.unproven.toReversed().some((each) => this.#hold(line, each))) this.#lanes.line(line)
  }

  /** Passes all that is held on as logs. */
  #releaseAll(): void {
    for (const name of this.#held.keys()) this.#release(name)
  }

  #findSigns({ plain, prefix, unproven }: SortedLine): void {
    for (const { name, length } of [prefix, ...unproven]) {
      const text = plain.slice(length, length + LIMITS.wrapperLine)
      for (const wrapper of WRAPPERS) if (wrapper.sign?.test(text)) this.#noteRunning(wrapper, name)
    }
    for (const { reprints } of this.#provenWrappers)
      if (reprints?.[0].test(plain.slice(prefix.length)))
        this.#reprint = { name: prefix.name, end: reprints[1] }
  }

  /** Holds a line until its prefix is proven or given up. False if nothing like TAP has come behind that prefix yet. */
  #hold(line: SortedLine, prefix: Prefix): boolean {
    const text = line.plain.slice(prefix.length)
    const held = this.#held.get(prefix.name) ?? { prefix, evidence: new TapEvidence(), lines: [] }
    const { evidence, lines } = held
    evidence.add(text)
    if (lines.length === 0 && !evidence.hasAny && !(prefix.name && firstMatch('section', text))) return false
    lines.push({ line, prefix })
    this.#held.set(prefix.name, held)
    if (evidence.isStrong || evidence.isProof) this.#rowPrefix = line.plain.slice(0, prefix.length)
    // At the limit there must be a decision, and a failure must not be let go as a log.
    const isFull = lines.length > LIMITS.heldLines
    if (this.#isProven(held) || (isFull && evidence.isStrong)) this.prove(held.prefix)
    else if (isFull) this.#release(prefix.name)
    return true
  }

  #isProven({ prefix, evidence }: Held): boolean {
    const isLikely = evidence.isStrong || evidence.hasSeveralPoints
    return evidence.isProof || (isLikely && prefix.labels.length > 0 && this.believes(prefix.labels))
  }

  #release(name: string): void {
    for (const { line } of this.#takeHeld(name)) this.#lanes.line(line)
  }

  #takeHeld(name: string): Held['lines'] {
    const lines = this.#held.get(name)?.lines ?? []
    this.#held.delete(name)
    return lines
  }

  #noteRunning(wrapper: Wrapper, name: string): void {
    this.#running.set(name, (this.#running.get(name) ?? new Set<Wrapper>()).add(wrapper))
  }
}

const longerThan = (prefix: Prefix, plain: string) =>
  prefixesOf(plain, WRAPPERS, prefix).filter(({ name }) => !name || name !== prefix.name)
