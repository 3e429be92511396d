import { hash } from 'node:crypto'
import type { Failure } from '../events.js'

/** Enough of a failure to tell whether another run failed in the same way. */
export interface Fingerprint {
  /** A hash of the values that were compared, or else of the message. */
  readonly how: string
  /** A hash of what the assertion expected. */
  readonly expected: string
  /** False if it says only that the test failed, as `t.ok(false)` does. Many failures then look alike. */
  readonly isDistinctive: boolean
  /** With no folder, since that differs from one checkout to the next. */
  readonly file: string | undefined
  readonly line: number | undefined
}

/** What differs between two runs of the same code. */
const VARYING = [
  // /tmp/build-x7Kq2, C:\Users\me\AppData\Local\Temp\a1
  /(?<![\w/\\.:~-])[\w/\\.:~-]*[/\\](?:te?mp|var[/\\]folders)[/\\][^\s'":]*/gi,
  // /home/me/shop/cart.js
  /(?<![\w/\\.:~@-])(?:file:\/\/|[a-z]:)?(?:[/\\]+[\w.@~+-]+){2,40}\.\w+/gi,
  // 2026-01-31T09:30:00.123Z, 09:30:00
  /\b(?:\d{4}-\d\d-\d\d[T ])?\d\d?:\d\d:\d\d(?:\.\d+)?/g,
  // 153ms, 2.5 seconds
  /\b\d+(?:\.\d+)? ?(?:[mµn]?s|(?:milli)?sec(?:ond)?s?)\b/g,
  // localhost:41233, cart.js:12:5, port 41233, line 12
  /(?<=[\w\]*:]):\d+\b|(?<=\b(?:port|pid|line)\W{1,3})\d+/gi,
  // A timestamp, an address in memory, a UUID, and Node's version below a crash
  /\b(?:\d{10,}|0x[\da-f]{6,}|[\da-f]{8}-[\da-f-]{27}|Node\.js v[\d.]+)\b/gi,
]

const steady = (text: string) => VARYING.reduce((rest, pattern) => rest.replace(pattern, '*'), text)

function hashOf(value: unknown): string {
  const text = JSON.stringify([value], (_key, part) => (typeof part === 'string' ? steady(part) : part))
  return hash('sha1', text, 'base64')
}

/** Node wraps the objects in an error by their width, so a longer path moves a message's line breaks. */
const unwrapped = (message: string | undefined) => message?.replace(/\s+/g, ' ')

/** The values outrank the message, which often only restates them, in words that differ between releases. */
function whatFailed({ expected, actual, diff, message, cause, others }: Failure): unknown[] {
  const own =
    expected === undefined && actual === undefined
      ? (diff?.filter((line) => line[0] !== ' ') ?? unwrapped(message))
      : [expected, actual]
  return [own, cause && whatFailed(cause), others?.map(whatFailed)]
}

export function fingerprintOf(failure: Failure = {}): Fingerprint {
  const { expected, diff, message, location } = failure
  return {
    how: hashOf(whatFailed(failure)),
    expected: hashOf(expected ?? diff?.filter((line) => line[0] === '-')),
    isDistinctive: expected === undefined ? !!(diff ?? message) : typeof expected !== 'boolean',
    file: location?.file.split(/[\\/]/).at(-1),
    line: location?.line,
  }
}
