import assert from 'node:assert'
import { test } from 'node:test'
import { setTimeout as sleep } from 'node:timers/promises'

test('the shelf is stocked', () => sleep(400))

test('the count matches', () => {
  assert.deepStrictEqual({ apple: 3, pear: 411 }, { apple: 3, pear: 412 })
})
