const PRICES = { apple: 50, bread: 210 }

export function checkout(items, customer) {
  const lines = Object.entries(items).map(([sku, quantity]) => ({ sku, quantity }))
  const total = lines.reduce((sum, { sku, quantity }) => sum + PRICES[sku] * quantity, 0)
  return { id: 7, customer, lines, total }
}

const ZONES = { Lyon: { price: 490 } }

export function shipping(city) {
  return ZONES[city].price
}
