import type { StreamName } from '../../shared/run/reading/command-output.js'
import { stripSequences } from '../../shared/terminal/clean.js'

/** A comment, a point, a plan, prove's name of a file, or a runner's event. Each may stand behind a prefix. */
const MAY_BE_RESULT =
  /(?:^|[:|\]] )\s*(?:# |(?:not )?ok\b|1\.\.\d|bail out!|\{"type":")|TAP version|@tap-report\/|\S \.{2,} *$/i
/** A package manager's lines about the script that it starts. They are worth seeing only above something else. */
const BANNER = /^(?:> |\$ |yarn run v|\s*$)/
const MAX_HELD = 50
/** How long a line waits to turn out a result, and the start of a line for its end. */
const WAIT_MS = 100

interface Line {
  text: string
  stream: StreamName
}

/** Shows a command's output as it comes, until its first result. If none ever comes, that has been its report. */
export class EarlyOutput {
  readonly #write: (text: string, stream: StreamName) => void
  readonly #held: Line[] = []
  /** How often each line has been shown and has not come as an event yet. */
  readonly #shown = new Map<string, number>()
  readonly #unfinished = { stdout: '', stderr: '' }
  /** How much of the next line of each stream has been shown. */
  readonly #started = { stdout: 0, stderr: 0 }
  #timer: NodeJS.Timeout | undefined
  #isOn = true
  #hasWritten = false

  /** `write` gets a line with its end, or the start of one. */
  constructor(write: (text: string, stream: StreamName) => void) {
    this.#write = write
  }

  get isOn(): boolean {
    return this.#isOn
  }

  get hasWritten(): boolean {
    return this.#hasWritten
  }

  line(text: string, stream: StreamName): void {
    if (!this.#isOn) return
    const plain = stripSequences(text)
    // TAP has begun, though its first result may take a while.
    if (stream === 'stdout' && /^K?TAP version \d+\s*$/i.test(plain)) return void this.stop()
    if (plain.startsWith('@tap-report/0 ')) return
    this.#held.push({ text, stream })
    // Standard error is read first, so it may be the details of a result that is about to be read.
    const mayWait = stream === 'stderr' || this.#isUnsure() || this.#holdsOnlyBanners()
    if (!mayWait || this.#held.length > MAX_HELD) this.release()
  }

  /** Takes what each stream has had since its last line end, such as a prompt or a row of dots. */
  afterChunk(unfinished: Record<StreamName, string>): void {
    Object.assign(this.#unfinished, unfinished)
    this.#timer ??= setTimeout(() => this.#showWhatWaits(), WAIT_MS).unref()
  }

  /** Shows the lines that are held. */
  release(): void {
    for (const { text, stream } of this.#held.splice(0)) {
      this.#show(`${text.slice(this.#started[stream])}\n`, stream)
      this.#started[stream] = 0
      const key = keyOf(text)
      if (key) this.#shown.set(key, (this.#shown.get(key) ?? 0) + 1)
    }
  }

  /** Results have begun. What is held is left to the reporter. */
  stop(): void {
    if (!this.#isOn) return
    this.#isOn = false
    clearTimeout(this.#timer)
    for (const stream of STREAMS) if (this.#started[stream] > 0) this.#show('\n', stream)
  }

  /** Whether this log, as an event gives it, has been shown here. It says so once for each time. */
  hasShown(text: string): boolean {
    if (this.#shown.size === 0) return false
    const key = keyOf(text)
    const count = this.#shown.get(key) ?? 0
    if (count > 1) this.#shown.set(key, count - 1)
    else this.#shown.delete(key)
    return count > 0
  }

  #isUnsure(): boolean {
    return this.#held.some(
      ({ text, stream }) => stream === 'stdout' && MAY_BE_RESULT.test(stripSequences(text)),
    )
  }

  #holdsOnlyBanners(): boolean {
    return !this.#hasWritten && this.#held.every(({ text }) => BANNER.test(stripSequences(text)))
  }

  #showWhatWaits(): void {
    this.#timer = undefined
    if (!this.#isOn) return
    if (!this.#holdsOnlyBanners()) this.release()
    for (const stream of STREAMS) {
      const text = this.#unfinished[stream]
      if (text.length <= this.#started[stream] || (stream === 'stdout' && MAY_BE_RESULT.test(text))) continue
      this.release()
      this.#show(text.slice(this.#started[stream]), stream)
      this.#started[stream] = text.length
    }
  }

  #show(text: string, stream: StreamName): void {
    this.#hasWritten = true
    this.#write(text, stream)
  }
}

const STREAMS = ['stdout', 'stderr'] as const

/** An event has a comment without its `#`. */
const keyOf = (text: string) =>
  stripSequences(text)
    .replace(/^[\s#]+/, '')
    .trimEnd()
