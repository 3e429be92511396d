import type { Wrapper } from '../wrapper.js'

/** npm announces each script, and in a workspace says when one has failed. */
export const npm: Wrapper = {
  packageBanner: /^> (?:(@?[^\s@]+)@\S* \S)?/,
  messages: [
    [/^> (\S+@\S* \S+)/, 'starts'],
    [/^> /, 'banner'],
    [/^npm (?:error|ERR!) +(?:in )?workspace:? (@?[^\s@]+)@\S*$/, 'failed'],
    [
      /^npm (?:error|ERR!) (?:Lifecycle script .* failed|code ELIFECYCLE|Test failed|command failed|Missing script)/,
      'failed',
    ],
  ],
}
