import { StringDecoder } from 'node:string_decoder'
import { MARK, markedLines, type Offer } from '../../../shared/run/hand-over/protocol.js'

const TERMINAL_METHODS = [
  'clearLine',
  'clearScreenDown',
  'cursorTo',
  'moveCursor',
  'getColorDepth',
  'hasColors',
  'getWindowSize',
]

/**
 * For a runner that watches. It shows its menu and its prompts only to a terminal, and our standard output is a pipe to
 * the command. So the stream stands in for the command's terminal, and what is written to it is sent there as it is.
 */
export function borrowTerminal({ terminal }: Offer): void {
  const { stdout, stdin } = process
  if (!terminal || !stdin.isTTY) return
  const write = stdout.write.bind(stdout)
  const decoder = new StringDecoder()
  const real = process.getBuiltinModule('node:tty').WriteStream.prototype
  const standIn = {
    ...Object.fromEntries(TERMINAL_METHODS.map((name) => [name, Reflect.get(real, name)])),
    ...terminal,
    isTTY: true,
    write(chunk: string | Uint8Array, ...rest: unknown[]): boolean {
      const text = typeof chunk === 'string' ? chunk : decoder.write(Buffer.from(chunk))
      const lines = text.trimStart().startsWith(MARK)
        ? text
        : markedLines(0, { type: 'terminal', text }).join('')
      return write(lines, rest.find((each) => typeof each === 'function') as () => void)
    },
  }
  // Not on the stream itself, where it would look like a test's stub.
  Object.setPrototypeOf(stdout, Object.setPrototypeOf(standIn, Object.getPrototypeOf(stdout)))
}
