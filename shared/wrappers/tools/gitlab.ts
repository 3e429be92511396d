import type { Wrapper } from '../wrapper.js'

/** GitLab's raw log has the number and kind of a stream after the time. */
export const gitlab: Wrapper = {
  stamp: /^\d{4}-\d\d-\d\dT[\d:.]+Z [\da-f]{2}[OE][ +]/,
  continues: /^\S+Z [\da-f]{2}[OE]\+/,
  messages: [[/^ERROR: Job failed: /, 'run-failed']],
}
