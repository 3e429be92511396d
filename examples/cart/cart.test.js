// A tape suite that fails on purpose, so that there is something to report.
import test from 'tape'
import { checkout, shipping } from './cart.js'

const customer = { name: 'Zoë', address: { city: 'Lyon', zip: '69001' } }
const saved = {
  id: 7,
  customer: { name: 'Zoë', address: { city: 'Paris', zip: '69001' } },
  lines: [{ sku: 'apple', quantity: 2 }],
  total: 100,
}

test('totals', (t) => {
  t.equal(checkout({}, customer).total, 0, 'an empty cart is free')
  t.equal(checkout({ apple: 2, bread: 1 }, customer).total, 310, 'items add up')
  t.end()
})

test('shipping', (t) => {
  for (const city of ['Nice', 'Lille', 'Brest']) t.doesNotThrow(() => shipping(city), `to ${city}`)
  t.end()
})

test('orders', (t) => {
  const order = checkout({ apple: 2 }, customer)
  t.deepEqual(order, saved, 'order snapshot')
  t.pass('gift cards', { skip: 'no provider yet' })
  t.end()
})
