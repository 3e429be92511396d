describe('prices', () => {
  it('adds', () => {})
  it('rounds', () => {})
})
