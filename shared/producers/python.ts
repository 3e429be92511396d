import type { Dialect } from '../failure/diagnostics/diagnostics.js'
import { isOwnCode, locationOf } from '../failure/frames.js'
import type { Producer } from './producer.js'

const OPENING = /^Traceback \(most recent call last\):\n/gm
const FRAME = /^ {2}File "(.+)", line (\d+), in (.+)\n(?: {4}(.*)\n)?(?: {4}.*\n)*/gm

/** tap.py prints a Python traceback as comments. */
export const pythonFailures: Dialect = {
  recognizes: ({ text }) => text.includes('Traceback (most recent call last):'),

  read(diagnostics) {
    const frames = Array.from(diagnostics.text.matchAll(FRAME), ([, file = '', line, name, source]) => ({
      location: locationOf(file, line),
      text: `${name} (${file}:${line})`,
      source,
    })).reverse()
    diagnostics.text = diagnostics.text.replace(OPENING, '').replace(FRAME, '')
    const own = frames.find(({ location }) => isOwnCode(location) && !location.file.includes('-packages/'))
    return {
      location: own?.location,
      source: own?.source ? { text: own.source } : undefined,
      stack: frames.map(({ text }) => text).join('\n'),
    }
  },
}

/** tap.py and pytest-tap. */
export const python: Producer = {
  signs: { comment: /^TAP results for / },
  // pytest-tap also prints `ok 1 # TODO expected failure`.
  habits: { todoHasPassed: (reason) => reason.includes('unexpected success') },
  unmistakableComments: [
    [/^TAP results for (.+)/, 'heading'],
    [/^Traceback \(/, 'detail-of-previous'],
  ],
}
