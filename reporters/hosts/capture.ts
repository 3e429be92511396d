import { StringDecoder } from 'node:string_decoder'

/** Diverts what is written to a stream, in whole lines. Gives the function that undoes it. */
export function captureLines(stream: NodeJS.WriteStream, onLines: (text: string) => void): () => void {
  const { write } = stream
  const decoder = new StringDecoder()
  let pending = ''

  stream.write = (chunk: string | Uint8Array, ...rest: unknown[]) => {
    const text = typeof chunk === 'string' ? chunk : decoder.write(Buffer.from(chunk))
    const end = text.lastIndexOf('\n') + 1
    const lines = end > 0 ? pending + text.slice(0, end) : ''
    pending = end > 0 ? text.slice(end) : pending + text
    if (lines) onLines(lines)
    const done = rest.at(-1)
    if (typeof done === 'function') process.nextTick(done)
    return true
  }
  return () => {
    stream.write = write
    onLines(pending)
  }
}
