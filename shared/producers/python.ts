import type { Producer } from './producer.js'

/** tap.py and pytest-tap. */
export const python: Producer = {
  stockComments: [
    [/^TAP results for (.+)/, 'heading'],
    [/^Traceback \(/, 'detail'],
  ],
}
