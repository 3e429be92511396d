import { clearTimeout, realClock, setTimeout } from '../../shared/clock.js'
import { isRed, type RunState } from '../../shared/state/state.js'
import type { Destination } from './stream-destination.js'

const FRAME_MS = 40
const MAX_LINES = 12
// Erases the cursor's line and all below it. It steps right first, since erasing from the top-left corner of the screen
// makes tmux scroll.
const ERASE = '\r\x1b[2K\x1b[C\x1b[J\r'
export const FRAME_END = '\x1b[?2026l'
const synchronized = (text: string) => `\x1b[?2026h${text}${FRAME_END}`
/** Down a row in the same column, scrolling if need be. */
const DOWN = '\x1bD'
const tabProgress = (state: string) => `\x1b]9;4;${state}\x07`

interface LiveView {
  /** No line may be wider than `columns`. */
  lines(run: RunState, columns: number): string[]
  /** From 0 to 1, for the terminal's tab. */
  progress(run: RunState): number | undefined
}

/**
 * Keeps a few lines under a reporter's text, and redraws them no more often than the eye can use.
 *
 * The cursor rests on a blank line above them, and is never hidden. So there is nothing to restore
 * however the process ends, a resize cannot upset a count of rows, and what another process writes to
 * the terminal is not erased. A frame puts the cursor back in its column, where a prompt may be waiting.
 */
export class LiveArea {
  readonly #destination: Destination
  readonly #view: LiveView
  #text = ''
  #shown = ''
  #tab = ''
  #lastFrame = -Infinity
  #timer: NodeJS.Timeout | undefined

  constructor(destination: Destination, view: LiveView) {
    this.#destination = destination
    this.#view = view
  }

  show(text: string, run: RunState): Promise<void> | undefined {
    this.#text += text
    const wait = this.#lastFrame + FRAME_MS - realClock()
    if (wait <= 0) return this.#draw(run)
    this.#timer ??= setTimeout(() => this.#draw(run), wait)
    return undefined
  }

  /** Gives what is left to write: the codes that take the live lines away, and any text not yet printed. */
  close(): string {
    clearTimeout(this.#timer)
    return (this.#shown && ERASE) + (this.#tab && tabProgress('0')) + this.#text
  }

  #draw(run: RunState): Promise<void> | undefined {
    clearTimeout(this.#timer)
    this.#timer = undefined
    this.#lastFrame = realClock()

    const { columns, rows } = this.#destination.screen
    const height = Math.max(0, Math.min(MAX_LINES, (rows || 24) - 3))
    const lines = this.#view.lines(run, (columns || 80) - 1).slice(0, height)
    const area = below(lines)
    // Only whole lines are printed. An unfinished one is kept back, since the next frame would erase it.
    const text = this.#text.slice(0, this.#text.lastIndexOf('\n') + 1)
    this.#text = this.#text.slice(text.length)
    if (!text && area === this.#shown) return undefined

    const erase = this.#shown && `\x1b[K${below(['\x1b[J'])}`
    this.#shown = area
    return this.#destination.write(this.#tabUpdate(run) + synchronized(erase + text + area), false)
  }

  #tabUpdate(run: RunState): string {
    const progress = this.#view.progress(run)
    if (progress === undefined && !this.#tab) return ''
    const before = this.#tab
    this.#tab = tabProgress(
      progress === undefined ? '3' : `${isRed(run) ? 2 : 1};${Math.floor(progress * 100)}`,
    )
    return this.#tab === before ? '' : this.#tab
  }
}

/** Writes lines under the cursor and puts it back. The room is made first, since scrolling would move the saved place. */
function below(lines: string[]): string {
  if (lines.length === 0) return ''
  return `${DOWN.repeat(lines.length)}\x1b[${lines.length}A\x1b7\r\n${lines.join('\n')}\x1b8`
}
