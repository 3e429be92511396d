const test = require('tape')

test('stock', (t) => {
  t.pass('adds up')
  t.deepEqual(new Map([['pear', 411]]), new Map([['pear', 412]]), 'levels')
  t.end()
})
