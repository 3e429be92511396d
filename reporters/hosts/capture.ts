import { StringDecoder } from 'node:string_decoder'

/** Takes text in pieces and gives it back in whole lines. */
export class WholeLines {
  /** The start of a line that has not ended. */
  pending = ''

  add(text: string): string {
    const end = text.lastIndexOf('\n') + 1
    const lines = end > 0 ? this.pending + text.slice(0, end) : ''
    this.pending = end > 0 ? text.slice(end) : this.pending + text
    return lines
  }
}

/** Diverts what is written to a stream, in whole lines. Gives the function that undoes it. */
export function captureLines(stream: NodeJS.WriteStream, onLines: (text: string) => void): () => void {
  const { write } = stream
  const decoder = new StringDecoder()
  const buffer = new WholeLines()

  stream.write = (chunk: string | Uint8Array, ...rest: unknown[]) => {
    const lines = buffer.add(typeof chunk === 'string' ? chunk : decoder.write(Buffer.from(chunk)))
    if (lines) onLines(lines)
    const done = rest.at(-1)
    if (typeof done === 'function') process.nextTick(done)
    return true
  }
  return () => {
    stream.write = write
    onLines(buffer.pending)
  }
}
