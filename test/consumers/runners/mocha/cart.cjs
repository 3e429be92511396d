const assert = require('node:assert')

describe('cart', () => {
  it('adds up', () => console.log('a log line'))
  it.skip('gift cards')

  let attempts = 0
  it('passes on a retry', function () {
    this.retries(1)
    assert.ok(++attempts > 1, 'flaky')
  })

  it('waits too long', function (done) {
    this.timeout(20)
    setTimeout(done, 300).unref()
  })

  describe('stock', () => {
    it('levels', () => assert.deepStrictEqual(new Map([['pear', 411]]), new Map([['pear', 412]])))
  })
})

describe('warehouse', () => {
  before(() => {
    throw new Error('warehouse_locked')
  })
  it('counts pallets', () => {})
})
