const cart = []
afterEach(() => cart.splice(0))

test('adds', () => {
  cart.push('pear')
  expect(cart).toEqual(['apple'])
})

test('fails', () => expect(new Error('disk full')).toEqual(new Error('not found')))
