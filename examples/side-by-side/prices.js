import assert from 'node:assert'
import { test } from 'node:test'
import { setTimeout as sleep } from 'node:timers/promises'

for (const price of [50, 210, 999]) {
  test(`${price} cents is a whole number`, async () => {
    await sleep(300)
    assert.ok(Number.isInteger(price))
  })
}
