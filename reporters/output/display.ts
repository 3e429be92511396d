import type { RunState } from '../../shared/run.js'
import { truncate } from '../../shared/terminal/width.js'
import type { Destination } from './destination.js'
import type { LiveScreen } from './live-area.js'

const FRAME_MS = 40
const MAX_LIVE_LINES = 12

export interface LiveView {
  lines(run: RunState): string[]
  /** From 0 to 1, for the terminal's tab. */
  progress(run: RunState): number | undefined
  ellipsis: string
}

/** Keeps a reporter's live lines under its text, and redraws them no more often than the eye can use. */
export class LiveDisplay {
  readonly #destination: Destination
  readonly #screen: LiveScreen
  readonly #view: LiveView
  #text = ''
  #lastFrame = 0
  #timer: NodeJS.Timeout | undefined
  #tab = ''

  constructor(destination: Destination, screen: LiveScreen, view: LiveView) {
    this.#destination = destination
    this.#screen = screen
    this.#view = view
  }

  show(text: string, run: RunState): Promise<void> | undefined {
    this.#text += text
    const wait = this.#lastFrame + FRAME_MS - Date.now()
    if (wait <= 0 || wait > FRAME_MS) return this.#draw(run)
    this.#timer ??= setTimeout(() => this.#draw(run), wait)
    return undefined
  }

  /** Takes the live lines away, and gives the text that is not yet printed. */
  close(): string {
    clearTimeout(this.#timer)
    this.#screen.close()
    return (this.#tab && '\x1b]9;4;0\x07') + this.#text
  }

  #draw(run: RunState): Promise<void> | undefined {
    clearTimeout(this.#timer)
    this.#timer = undefined
    this.#lastFrame = Date.now()
    this.#showInTab(run)

    const { columns, rows } = this.#destination.screen
    const lines = this.#view
      .lines(run)
      .slice(0, Math.max(0, Math.min(MAX_LIVE_LINES, (rows || 24) - 3)))
      .map((line) => truncate(line, (columns || 80) - 1, this.#view.ellipsis))
    // The next frame would erase half a line, so that waits for its end.
    const whole = this.#text.slice(0, this.#text.lastIndexOf('\n') + 1)
    this.#text = this.#text.slice(whole.length)
    return this.#screen.draw(whole, lines)
  }

  #showInTab(run: RunState): void {
    const progress = this.#view.progress(run)
    if (progress === undefined && !this.#tab) return
    const red = run.counts.fail > 0 || run.problems.length > 0
    const state = progress === undefined ? '3' : `${red ? 2 : 1};${Math.floor(progress * 100)}`
    if (state !== this.#tab) void this.#destination.write(`\x1b]9;4;${state}\x07`, false)
    this.#tab = state
  }
}
