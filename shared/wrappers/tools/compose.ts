import type { Wrapper } from '../wrapper.js'

/** docker compose puts a service's name and a bar before each line. */
export const compose: Wrapper = {
  label: /^([\w.-]+) +\|(?: |$)/,
  sign: /^Attaching to [\w.-]+(?:, |$)/,
  // Not the codes of a container that was told to stop.
  failureOf: /^([\w.-]+) exited with code (?!130|137|143)[1-9]/,
  stopping: /^Aborting on container exit/,
}
