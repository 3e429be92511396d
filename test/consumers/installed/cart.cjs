const assert = require('node:assert')

it('adds', () => {})
it('rounds', () => assert.deepStrictEqual({ total: 2 }, { total: 1 }))
