const PRICES = { apple: 50, bread: 210 }

export function checkout(items, city) {
  const total = Object.entries(items).reduce((sum, [sku, quantity]) => sum + PRICES[sku] * quantity, 0)
  return { items, delivery: { city, status: 'waiting' }, total }
}

const ZONES = { Lyon: { price: 490 } }

export function shipping(city) {
  return ZONES[city].price
}
