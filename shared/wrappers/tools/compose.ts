import type { Wrapper } from '../wrapper.js'

/** docker compose puts `web-1  | ` before a service's lines, and ends them with `web-1 exited with code 1`. */
export const compose: Wrapper = {
  label: /^([\w.-]+) +(?:\|(?: |$)|(?=exited with code \d))/,
  sign: /^Attaching to [\w.-]+(?:, |$)/,
  messages: [[/^Aborting on container exit/, 'stopping']],
  ownMessages: [
    [/^exited with code 0/, 'done'],
    // Not the codes of a container that was told to stop.
    [/^exited with code (?!130|137|143)[1-9]/, 'failed'],
  ],
}
