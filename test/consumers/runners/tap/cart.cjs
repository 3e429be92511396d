const t = require('tap')

t.test('cart', async (t) => {
  console.log('a log line')
  t.pass('adds up')
  t.test('stock', async (t) => t.same(new Map([['pear', 411]]), new Map([['pear', 412]]), 'levels'))
  t.skip('gift cards')
  t.todo('refunds')
})
