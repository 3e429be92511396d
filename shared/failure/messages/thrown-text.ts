import type { Value } from '../../diff/value.js'
import type { Draft } from '../draft.js'

/** An assertion that found an error with another message, as a diff of the two texts. */
export function otherThrownText(expected: Value, actual: Value, relation: 'include' | 'be'): Draft {
  return {
    message: `expected the error's message to ${relation} another text`,
    operator: 'throws',
    comparison: relation === 'include' ? 'subset' : 'equal',
    expected,
    actual,
  }
}
