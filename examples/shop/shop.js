const ZONES = { FR: { rate: 490 }, DE: { rate: 590 } }

export const shipping = (country, kilos) => ZONES[country].rate * Math.ceil(kilos)

export const price = (cents) => `${cents / 100} €`

export function invoice(customer, lines) {
  const net = lines.reduce((sum, { cents, quantity }) => sum + cents * quantity, 0)
  return { to: customer, lines, net, tax: Math.floor(net * 0.055), currency: 'EUR' }
}
