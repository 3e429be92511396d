import { isUtf8 } from 'node:buffer'
import { TextDecoder } from 'node:util'
import { InputError } from './input-error.js'

const SIGNATURE_LENGTH = 4

export function checkEncoding(label: string): string {
  try {
    return new TextDecoder(label).encoding
  } catch {
    throw new InputError(`unknown encoding "${label}": try utf-8, utf-16le, windows-1252 or shift_jis`)
  }
}

/**
 * Turns bytes into text, even if a chunk ends inside a character. An encoding that the first bytes show outranks
 * `encoding`.
 */
export class Decoder {
  /** Some bytes were not UTF-8, and became U+FFFD. */
  sawInvalid = false
  readonly #encoding: string
  #started = false
  #other: TextDecoder | undefined
  #carried: Buffer = Buffer.alloc(0)

  constructor(encoding = 'utf-8') {
    this.#encoding = checkEncoding(encoding)
  }

  write(chunk: Uint8Array, last = false): string {
    const own = Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length)
    const bytes = this.#carried.length > 0 ? Buffer.concat([this.#carried, own]) : own
    if (!this.#started && (bytes.length >= SIGNATURE_LENGTH || last)) {
      this.#started = true
      const encoding = encodingOf(bytes) ?? this.#encoding
      if (encoding !== 'utf-8') this.#other = new TextDecoder(encoding)
    }
    const length = !this.#started ? 0 : last || this.#other ? bytes.length : wholeCharacters(bytes)
    const whole = bytes.subarray(0, length)
    this.#carried = Buffer.from(bytes.subarray(length))
    if (this.#other) return this.#other.decode(whole, { stream: !last })
    this.sawInvalid ||= !isUtf8(whole)
    return whole.toString()
  }

  end(): string {
    return this.write(new Uint8Array(), true)
  }
}

/**
 * Goes by a byte-order mark, or by where the zero bytes are. UTF-32 is read as UTF-16, whose NULs are dropped
 * later.
 */
function encodingOf([a, b, c, d]: Buffer): string | undefined {
  if (a === 0xef && b === 0xbb && c === 0xbf) return 'utf-8'
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && c && d === 0)) return 'utf-16le'
  if ((a === 0xfe && b === 0xff) || (a === 0 && b && c === 0 && d) || (c === 0xfe && d === 0xff))
    return 'utf-16be'
  return undefined
}

/** The length without a UTF-8 sequence that the next chunk has to complete. */
function wholeCharacters(bytes: Buffer): number {
  for (let back = 1; back <= 3; back++) {
    const byte = bytes[bytes.length - back] ?? 0
    if (byte < 0x80) break
    if (byte >= 0xc0)
      return back < (byte >= 0xf0 ? 4 : byte >= 0xe0 ? 3 : 2) ? bytes.length - back : bytes.length
  }
  return bytes.length
}
