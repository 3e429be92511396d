// A tape suite with several faults on purpose, so that there is something to browse.
import test from 'tape'
import { invoice, price, shipping } from './shop.js'

const lines = [{ sku: 'tea', cents: 450, quantity: 2 }]
const saved = { to: 'Zoë', lines, net: 900, tax: 50, currency: 'EUR' }

test('invoices', (t) => {
  t.deepEqual(invoice('Zoë', lines), saved, 'tax is rounded')
  t.equal(invoice('Zoë', []).net, 0, 'no lines, nothing to pay')
  t.end()
})

test('prices', (t) => {
  t.equal(price(1999), '19.99 €', 'has cents')
  t.equal(price(450), '4.50 €', 'keeps a last zero')
  t.equal(price(0), 'free', 'says when it is free')
  t.end()
})

test('shipping', (t) => {
  for (const country of ['FR', 'DE', 'BE', 'NL', 'IT'])
    t.doesNotThrow(() => shipping(country, 1), `goes to ${country}`)
  t.end()
})
