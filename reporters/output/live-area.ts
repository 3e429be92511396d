import type { Destination } from './destination.js'

/** A terminal with a few lines at the bottom that are redrawn. */
export interface LiveScreen {
  /** Prints whole lines of `text` for good, and then shows `lines` below them. */
  draw(text: string, lines: string[]): Promise<void> | undefined
  /** Takes the live lines away. */
  close(): void
}

// The line, and then all below it. Erasing from the top-left corner would make tmux scroll instead.
const ERASE = '\r\x1b[2K\x1b[C\x1b[J\r'
const SYNCHRONIZED = ['\x1b[?2026h', '\x1b[?2026l']

/**
 * The cursor rests on a blank line above the live lines, and is never hidden. So there is nothing to
 * restore however the process ends, a resize cannot upset a count of rows, and what another process
 * writes to the terminal is not erased.
 */
export function liveArea(destination: Destination): LiveScreen {
  let shown = ''
  return {
    draw(text, lines) {
      const area = lines.length > 0 ? `\n${lines.join('\n')}\r\x1b[${lines.length}A` : ''
      if (!text && area === shown) return undefined
      const erase = shown ? ERASE : ''
      shown = area
      return destination.write(SYNCHRONIZED.join(erase + text + area), false)
    },
    close() {
      if (shown) void destination.write(ERASE, false)
      shown = ''
    },
  }
}
