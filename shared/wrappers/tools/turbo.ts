import type { Wrapper } from '../wrapper.js'

/** turbo puts a package and its task before each line. */
export const turbo: Wrapper = {
  label: /^((?:@?[\w./-]+|\/\/)[:#][\w:.-]*\w):(?: |$)/,
  sign: /^\u2022 Packages in scope: /,
  messages: [
    [/^ERROR:? +command finished with error/, 'failed'],
    [/^ ?ERROR +run failed: /, 'run-failed'],
    [/^\u2022 (?:Packages in scope|Running|Remote caching) |^cache (?:hit|miss|bypass), /, 'banner'],
  ],
}
