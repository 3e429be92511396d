import type { Wrapper } from '../wrapper.js'

/** Bun's label under `--filter` is like pnpm's. */
export const bun: Wrapper = {
  words: [[/^error: script ".*" exited with code [1-9]|^Exited with code [1-9]\d*$/, 'failed']],
}
