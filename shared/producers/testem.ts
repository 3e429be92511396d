import type { Producer } from './producer.js'

const EXCUSED = /^(?:skip|todo) \d+ [A-Z][\w ]{0,40}?(?: \d+\.[\d.]+ - | - \[\d+ ms\] - )/

/** testem and ember test write `skip` or `todo` in place of `ok`, before the browser and its version or a time. */
export const testem: Producer = {
  translation: {
    sign: EXCUSED,
    start: () => (line) => [
      EXCUSED.test(line)
        ? line.replace(/^(\w+)(.*)/, (_, word, rest) => `ok${rest.replaceAll('#', '\\#')} # ${word}`)
        : line,
    ],
  },
}
