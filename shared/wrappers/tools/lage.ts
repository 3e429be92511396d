import type { Wrapper } from '../wrapper.js'

const ERROR_DETECTED = /^\[\S+ \S+\] ERROR DETECTED$/

/** `lage --verbose` puts `web test :  ` before a task's lines, and ends them with `web test ✖ fail`. */
export const lage: Wrapper = {
  label: /^(@?[\w./-]+ [\w:.-]+) (?::(?: {1,2}|$)|(?=\u2713 done|\u2716 fail))/,
  sign: /^Running with \d+ workers$/,
  messages: [[ERROR_DETECTED, 'run-failed']],
  reprints: [ERROR_DETECTED, /^\u2508{10}|^Took a total of /],
  ownMessages: [
    [/^\u2713 done\b/, 'done'],
    [/^\u2716 fail\b/, 'failed'],
  ],
}
