import type { Wrapper } from '../wrapper.js'

/** How Bun says that a script failed. Its label under `--filter` is the same as pnpm's. */
export const bun: Wrapper = {
  messages: [[/^error: script ".*" exited with code [1-9]|^Exited with code [1-9]\d*$/, 'failed']],
}
