import { isDeath, wordIn } from './deaths.js'
import { failureNamedIn, peel } from './prefix.js'
import { WRAPPERS } from './tools/index.js'

const MAX_KEPT = 1000

/** What wrappers say on standard error. It keeps no order against the TAP, so it is weighed only at the end. */
export class ErrorWords {
  #sawDeath = false
  readonly #failed = new Set<string>()
  /** The exit codes of make's commands, and the like. */
  readonly #passedOn: { own: number; inner: number }[] = []

  line(text: string): void {
    const readings = peel(text)
    const said = [wordIn(text), ...readings.map((each) => wordIn(each.text, each.label))]
    this.#sawDeath ||= said.some((heard) => heard && isDeath(heard.word))
    const name = readings.find((_, at) => said[at + 1]?.word === 'failed')?.name ?? failureNamedIn(text)?.name
    if (name && this.#failed.size < MAX_KEPT) this.#failed.add(name)
    for (const { passesOn } of WRAPPERS) {
      const inner = Number(passesOn?.[0].exec(text)?.[1])
      if (passesOn && inner && inner !== passesOn[1] && this.#passedOn.length < MAX_KEPT)
        this.#passedOn.push({ own: passesOn[1], inner })
    }
  }

  /** Whether a program died, or failed though it is none of those whose TAP is `red`. */
  tellsMoreThan(red: readonly string[]): boolean {
    const isRed = (name: string) => red.some((each) => `${each} `.startsWith(`${name} `))
    return this.#sawDeath || ![...this.#failed].every(isRed)
  }

  /** The exit code of the tests, where a wrapper has put its own in its place. */
  innerCode(exitCode: number): number {
    const [only, ...others] = this.#passedOn
    return only?.own === exitCode && others.length === 0 ? only.inner : exitCode
  }
}
