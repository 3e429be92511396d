import { unescapeText } from './grammar.js'

export type Channel = 'comment' | 'stderr'

interface Explanation<Claimant> {
  readonly name: string | undefined
  readonly channel: Channel
  readonly lines: string[]
  claimant?: Claimant | undefined
}

const MAX_KEPT = 2000
const MAX_WAITING = 200

/**
 * Explanations that name their test, and do not follow its point: they are on standard error, which keeps
 * no order against the TAP, or a wrapper has held the TAP back. Either may come first.
 */
export class LateDetails<Claimant extends { readonly name: string }> {
  readonly #onLine: (claimant: Claimant, text: string, channel: Channel) => void
  readonly #onUnclaimed: (text: string, channel: Channel) => void
  readonly #unclaimed: Explanation<Claimant>[] = []
  readonly #open: Partial<Record<Channel, Explanation<Claimant>>> = {}
  #waiting: Claimant[] = []

  constructor(
    onLine: (claimant: Claimant, text: string, channel: Channel) => void,
    onUnclaimed: (text: string, channel: Channel) => void,
  ) {
    this.#onLine = onLine
    this.#onUnclaimed = onUnclaimed
  }

  open(channel: Channel, name: string | undefined): void {
    const at = this.#waiting.findIndex((claimant) => fits(name, claimant.name))
    const [claimant] = at < 0 ? [] : this.#waiting.splice(at, 1)
    const explanation = { name, channel, lines: [], claimant }
    this.#open[channel] = explanation
    if (!claimant && this.#unclaimed.push(explanation) > MAX_KEPT) this.#giveUp(1)
  }

  /** False if no explanation is open there. */
  add(channel: Channel, text: string): boolean {
    const explanation = this.#open[channel]
    if (!explanation || explanation.lines.length >= MAX_KEPT) return false
    explanation.lines.push(text)
    if (explanation.claimant) this.#onLine(explanation.claimant, text, channel)
    return true
  }

  close(channel: Channel): void {
    this.#open[channel] = undefined
  }

  /** Gives a failure its explanation, now or when that comes. Of several with its name, one that names its `file` is best. */
  claim(claimant: Claimant, file: string | undefined): void {
    const fitting = this.#unclaimed.filter(({ name }) => fits(name, claimant.name))
    const found =
      fitting.find(({ lines }) => file && lines.some((line) => line.includes(` ${file} `))) ?? fitting[0]
    if (found) {
      this.#unclaimed.splice(this.#unclaimed.indexOf(found), 1)
      found.claimant = claimant
      for (const text of found.lines) this.#onLine(claimant, text, found.channel)
    } else if (this.#waiting.push(claimant) > MAX_WAITING) this.#waiting.shift()
  }

  /** The failure has an explanation of its own after all. */
  withdraw(claimant: Claimant): void {
    if (this.#waiting.at(-1) === claimant) this.#waiting.pop()
  }

  /** Explanations that fit no failure are output like the rest. */
  end(): void {
    this.#waiting = []
    this.#giveUp(this.#unclaimed.length)
  }

  #giveUp(count: number): void {
    for (const explanation of this.#unclaimed.splice(0, count)) {
      const { channel, lines } = explanation
      if (this.#open[channel] === explanation) this.close(channel)
      for (const text of lines) this.#onUnclaimed(channel === 'stderr' ? `# ${text}` : text, channel)
    }
  }
}

/** An explanation has a name as it was given, and a point as TAP reads it. */
function fits(explained: string | undefined, name: string): boolean {
  const given = explained?.trim()
  return given ? given === name || unescapeText(given) === name : /^(?:test \d+|-)?$/.test(name)
}
