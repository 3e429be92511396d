import type { Wrapper } from './wrapper.js'

/** What a shell or make says of a program that it ran. */
export const shell: Wrapper = {
  words: [
    [
      /^(?:Segmentation fault|Bus error|Illegal instruction|Aborted)(?: \(core dumped\))?$|^FATAL ERROR: .*out of memory$/,
      'failed',
    ],
    [/^g?make(?:\[\d+\])?: \*\*\* .* Error \d+$/, 'failed'],
  ],
}
