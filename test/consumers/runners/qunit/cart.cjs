QUnit.module('cart', () => {
  QUnit.test('adds up', (assert) => {
    console.log('a log line')
    assert.true(true)
  })
  QUnit.skip('gift cards')
  QUnit.todo('refunds', (assert) => assert.true(false))
  QUnit.test('waits too long', (assert) => {
    assert.timeout(20)
    assert.async()
  })

  QUnit.module('stock', () => {
    QUnit.test('levels', (assert) => {
      assert.deepEqual(new Map([['pear', 411]]), new Map([['pear', 412]]))
      assert.notEqual(5, 5)
    })
  })
})

QUnit.module('warehouse', (hooks) => {
  hooks.before(() => {
    throw new Error('warehouse_locked')
  })
  QUnit.test('counts pallets', (assert) => assert.true(true))
})
