import { unescapeText } from './parser-adapter.js'

export type Channel = 'comment' | 'stderr'

interface Explanation<Owner> {
  readonly name: string | undefined
  readonly channel: Channel
  readonly lines: string[]
  owner?: Owner | undefined
}

const MAX_KEPT = 2000
const MAX_WAITING = 200

/**
 * Matches failures to details that do not follow their point, but name it. They come on standard error, so
 * they may be read before or after `not ok 2 - rounds`:
 *
 *    #   Failed test 'rounds'
 *    #   at t/cart.t line 9.
 */
export class LateDetails<Owner extends { readonly name: string }> {
  readonly #onLine: (owner: Owner, text: string, channel: Channel) => void
  readonly #onUnclaimed: (text: string, channel: Channel) => void
  readonly #unclaimed: Explanation<Owner>[] = []
  readonly #open: Partial<Record<Channel, Explanation<Owner>>> = {}
  #waiting: Owner[] = []

  constructor(
    onLine: (owner: Owner, text: string, channel: Channel) => void,
    onUnclaimed: (text: string, channel: Channel) => void,
  ) {
    this.#onLine = onLine
    this.#onUnclaimed = onUnclaimed
  }

  open(channel: Channel, name: string | undefined): void {
    const at = this.#waiting.findIndex((owner) => fits(name, owner.name))
    const [owner] = at < 0 ? [] : this.#waiting.splice(at, 1)
    const explanation = { name, channel, lines: [], owner }
    this.#open[channel] = explanation
    if (!owner && this.#unclaimed.push(explanation) > MAX_KEPT) this.#giveUp(1)
  }

  /** False if no explanation is open there. */
  add(channel: Channel, text: string): boolean {
    const explanation = this.#open[channel]
    if (!explanation || explanation.lines.length >= MAX_KEPT) return false
    explanation.lines.push(text)
    if (explanation.owner) this.#onLine(explanation.owner, text, channel)
    return true
  }

  close(channel: Channel): void {
    this.#open[channel] = undefined
  }

  /**
   * Gives a failure its explanation, now or when that comes. If several have its name, one that mentions `file`
   * wins.
   */
  claim(owner: Owner, file: string | undefined): void {
    const fitting = this.#unclaimed.filter(({ name }) => fits(name, owner.name))
    const found =
      fitting.find(({ lines }) => file && lines.some((line) => line.includes(` ${file} `))) ?? fitting[0]
    if (found) {
      this.#unclaimed.splice(this.#unclaimed.indexOf(found), 1)
      found.owner = owner
      for (const text of found.lines) this.#onLine(owner, text, found.channel)
    } else if (this.#waiting.push(owner) > MAX_WAITING) this.#waiting.shift()
  }

  /** Stops waiting for the latest failure's explanation, since its details came right after its point. */
  withdraw(owner: Owner): void {
    if (this.#waiting.at(-1) === owner) this.#waiting.pop()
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

/** An explanation has the name as the test gave it, while a point's name has been trimmed and unescaped. */
function fits(explained: string | undefined, name: string): boolean {
  const given = explained?.trim()
  return given ? given === name || unescapeText(given) === name : /^(?:test \d+|-)?$/.test(name)
}
