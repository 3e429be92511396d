// A tape suite that fails on purpose, so that there is something to report.
import test from 'tape'
import { checkout, shipping } from './cart.js'

const order = (items, city, total) => ({ items, delivery: { city, status: 'pending' }, total })

test('totals', (t) => {
  t.equal(checkout({}, 'Lyon').total, 0, 'an empty cart is free')
  t.equal(checkout({ apple: 2, bread: 1 }, 'Lyon').total, 310, 'items add up')
  t.end()
})

test('shipping', (t) => {
  for (const city of ['Nice', 'Lille', 'Brest']) t.doesNotThrow(() => shipping(city), `to ${city}`)
  t.end()
})

test('orders', (t) => {
  t.deepEqual(checkout({ apple: 2 }, 'Lyon'), order({ apple: 2 }, 'Lyon', 100), 'of fruit')
  t.deepEqual(checkout({ bread: 1 }, 'Nice'), order({ bread: 1 }, 'Nice', 210), 'of bread')
  t.deepEqual(checkout({ apple: 9 }, 'Pau'), order({ apple: 9 }, 'Pau', 450), 'in bulk')
  t.deepEqual(checkout({}, 'Lyon'), order({}, 'Lyon', 0), 'of nothing')
  t.pass('gift cards', { skip: 'no provider yet' })
  t.end()
})
