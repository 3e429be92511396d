import { beforeAll, describe, expect, test } from 'vitest'

describe('cart', () => {
  test('adds up', () => console.log('a log line'))
  test.skip('gift cards', () => {})
  test.todo('refunds')

  let attempts = 0
  test('passes on a retry', { retry: 1 }, () => expect(++attempts).toBe(2))
  test('waits too long', { timeout: 20 }, () => new Promise(() => {}))

  describe('stock', () => {
    test('levels', () => expect(new Map([['pear', 411]])).toEqual(new Map([['pear', 412]])))
    test('port', () => expect('8080').toBe(8080))
  })
})

describe('warehouse', () => {
  beforeAll(() => {
    throw new Error('warehouse_locked')
  })
  test('counts pallets', () => {})
})
