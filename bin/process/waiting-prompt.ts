import { TextDecoder } from 'node:util'
import { clean, disarmCommands } from '../../shared/terminal/clean.js'

interface WaitingPromptOptions {
  encoding: string | undefined
  /** The report shows whole lines of standard error as they come, so only a prompt is missing from it. */
  linesAreShown(): boolean
  /** Standard error is being shown as it comes, prompts and all. */
  isShown(): boolean
  /** Whether the report has stopped in the middle of a line on the same screen. */
  isMidLine(): boolean
}

/** The silence before a prompt is shown. The TAP reader holds a result back for less, so results are printed first. */
const PROMPT_MS = 500
const LINES_MS = 1500
const MAX_BYTES = 4096
const MAX_LINES = 5

/** When a command goes quiet it may be waiting for a password or a debugger, so we show what it last said. */
export class WaitingPrompt {
  readonly #options: WaitingPromptOptions
  #unshown: Buffer = Buffer.alloc(0)
  #timer: NodeJS.Timeout | undefined
  #prompting = false

  constructor(options: WaitingPromptOptions) {
    this.#options = options
  }

  /** Takes a chunk of the command's standard error. */
  add(chunk: Buffer): void {
    this.#unshown = Buffer.concat([this.#unshown, chunk.subarray(-MAX_BYTES)]).subarray(-MAX_BYTES)
    if (this.#options.isShown()) this.#unshown = this.#unshown.subarray(this.#unshown.lastIndexOf('\n') + 1)
    this.postpone()
  }

  /** The command has written something, so its quiet starts again. */
  postpone(): void {
    this.stop()
    if (this.#unshown.length === 0) return
    const isPrompt = !this.#unshown.subarray(-2).includes('\n') && process.stderr.isTTY
    this.#timer = setTimeout(() => this.#show(), isPrompt ? PROMPT_MS : LINES_MS)
  }

  stop(): void {
    clearTimeout(this.#timer)
    if (this.#prompting) process.stderr.write(`${eraseBelow()}\n`)
    this.#prompting = false
  }

  #show(): void {
    const { encoding, linesAreShown, isMidLine } = this.#options
    const lines = new TextDecoder(encoding)
      .decode(this.#unshown)
      .split(/\r\n?|\n/)
      .map(clean)
    this.#unshown = Buffer.alloc(0)
    const prompt = lines.pop() ?? ''
    const whole = linesAreShown() ? [] : lines.filter((line) => line.trim()).slice(-MAX_LINES)
    if (this.#options.isShown() || (!prompt && whole.length === 0)) return
    this.#prompting = !!prompt
    const text = disarmCommands([...whole, prompt].join('\n'))
    process.stderr.write((isMidLine() ? '\n' : '') + eraseBelow() + text)
  }
}

/** Erases from the cursor down, where the report's live lines may be. They are drawn again when they next change. */
const eraseBelow = () => (process.stderr.isTTY && process.env.TERM !== 'dumb' ? '\x1b[J' : '')
