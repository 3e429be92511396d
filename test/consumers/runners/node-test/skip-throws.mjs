import { describe, test } from 'node:test'

describe('nothing yet', () => {})

test('skips too late', (t) => {
  t.skip()
  throw new Error('thrown_anyway')
})
