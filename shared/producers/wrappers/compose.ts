import type { Wrapper } from './wrapper.js'

/** docker compose puts a service's name and a bar before each line. */
export const compose: Wrapper = {
  label: /^([\w.-]+) +\|(?: |$)/,
  failureOf: /^([\w.-]+) exited with code [1-9]/,
  stopping: /^Aborting on container exit/,
}
