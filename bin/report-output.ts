import { FRAME_END } from '../reporters/output/live-area.js'
import { type Destination, streamDestination } from '../reporters/output/stream-destination.js'

export interface ReportOutput extends Destination {
  /** The last text had no line end, as with a row of dots. */
  isMidLine(): boolean
}

/** Standard output, as the place of the report. */
export function reportOutput(): ReportOutput {
  const { screen, write } = streamDestination(process.stdout)
  let latest = '\n'
  return {
    screen,
    write(text, last) {
      latest = text
      return write(text, last)
    },
    // A live frame ends with codes, and leaves the cursor on a line of its own.
    isMidLine: () => !latest.endsWith('\n') && !latest.endsWith(FRAME_END),
  }
}
