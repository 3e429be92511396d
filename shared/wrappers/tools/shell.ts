import type { Wrapper } from '../wrapper.js'

/** What a shell or make says of a program that it ran. */
export const shell: Wrapper = {
  messages: [
    [
      /^(?:Segmentation fault|Bus error|Illegal instruction|Aborted)(?: \(core dumped\))?$|^FATAL ERROR: .*out of memory$/,
      'died',
    ],
    [
      /^\S+: line \d+: +\d+ (?:Segmentation fault|Bus error|Illegal instruction|Abort|Floating point)/,
      'died',
    ],
    [/^g?make(?:\[\d+\])?: \*\*\* .* (?:Segmentation fault|Bus error|Aborted)/, 'died'],
    [/^g?make(?:\[\d+\])?: \*\*\* .* Error \d+$/, 'failed'],
  ],
  replacesExitCode: [/^g?make(?:\[\d+\])?: \*\*\* .* Error (\d+)$/, 2],
}
