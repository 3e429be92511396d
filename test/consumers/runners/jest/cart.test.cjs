jest.retryTimes(1)

describe('cart', () => {
  test('adds up', () => console.log('a log line'))
  test.skip('gift cards', () => {})
  test.todo('refunds')

  let attempts = 0
  test('passes on a retry', () => expect(++attempts).toBe(2))
  test('waits too long', () => new Promise(() => {}), 20)

  describe('stock', () => {
    test('levels', () => expect(new Map([['pear', 411]])).toEqual(new Map([['pear', 412]])))
    test('labels', () => expect({ id: 7, name: 'fig' }).toEqual({ id: expect.any(Number), name: 'plum' }))
  })
})

describe('warehouse', () => {
  beforeAll(() => {
    throw new Error('warehouse_locked')
  })
  test('counts pallets', () => {})
})
