import type { Wrapper } from '../wrapper.js'

/** GNU parallel, with `--tag`, puts a job's arguments and a tab before each line. */
export const parallel: Wrapper = {
  label: /^(\S[^\t]{0,200})\t/,
  messages: [[/^parallel: This job failed:$/, 'run-failed']],
}
