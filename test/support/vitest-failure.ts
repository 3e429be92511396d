import { failureOf } from '../../reporters/runners/vitest/failures.js'

/** The failure that is read from the message of one of vitest's own assertions. */
export function vitestFailureBy(assertion) {
  try {
    assertion()
  } catch ({ message }) {
    return failureOf([{ message }])
  }
}
