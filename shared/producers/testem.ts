import type { Producer } from './producer.js'

const EXCUSED = /^(?:skip|todo) \d+ [A-Z][\w ]{0,40}?(?: \d+\.[\d.]+ - | - \[\d+ ms\] - )/

/** testem and ember test write `skip` or `todo` in place of `ok`, before the browser and its version or a time. */
export const testem: Producer = {
  signs: { point: /^(?:not )?ok \d+ [A-Z][\w .]{0,60} - \[\d+ ms\] - / },
  habits: {
    readName(name) {
      const time = / - \[(\d{1,9}) ms\](?= - )/.exec(name)
      return time ? { name: name.replace(time[0], ''), duration: Number(time[1]) } : undefined
    },
  },
  translation: {
    sign: EXCUSED,
    start: () => (line) => [
      EXCUSED.test(line)
        ? line.replace(/^(\w+)(.*)/, (_, word, rest) => `ok${rest.replaceAll('#', '\\#')} # ${word}`)
        : line,
    ],
  },
}
