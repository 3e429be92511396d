import assert from 'node:assert'
import { before, describe, it, test } from 'node:test'

describe('cart', () => {
  it('adds up', () => console.log('a log line'))
  describe('stock', () => {
    it('levels', () => assert.deepStrictEqual(new Map([['pear', 411]]), new Map([['pear', 412]])))
  })
  it.skip('gift cards', () => {})
  it.todo('refunds')
})

describe('warehouse', () => {
  before(() => {
    throw new Error('warehouse_locked')
  })
  it('counts pallets', () => {})
})

test('waits too long', { timeout: 20 }, () => new Promise((resolve) => setTimeout(resolve, 300)))
