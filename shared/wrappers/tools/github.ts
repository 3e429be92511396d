import type { Wrapper } from '../wrapper.js'

/** A log of GitHub Actions, as downloaded, or after the job and the step as `gh run view --log` prints it. */
export const github: Wrapper = {
  stamp:
    /^(?:[^\t]{1,200}\t[^\t]{1,200}\t\ufeff?)?\d{4}-\d\d-\d\d[T ]\d\d:\d\d:\d\d(?:[.,]\d+)?(?:Z|[+-]\d\d:?\d\d)?(?: |$)/,
  messages: [
    [/^##\[error\]Process completed with exit code [1-9]/, 'run-failed'],
    [/^##\[(?:group|endgroup|debug|command)\]/, 'banner'],
  ],
}
