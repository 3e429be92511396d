import type { Wrapper } from '../wrapper.js'

/** How c8, nyc, vitest and jest say that too little of the code was covered. */
export const coverage: Wrapper = {
  messages: [
    [/^ERROR: (?:Coverage|Uncovered count) for \w+ \(.*(?:does not meet|exceeds) .*threshold/, 'died'],
    [/^Jest: (?:.* coverage threshold for .* not met|Uncovered count for .*exceeds .*threshold)/, 'died'],
  ],
}
