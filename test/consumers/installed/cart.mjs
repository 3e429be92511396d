import assert from 'node:assert'
import { test } from 'node:test'

test('adds', () => {})
test('rounds', () => assert.deepStrictEqual({ total: 2 }, { total: 1 }))
