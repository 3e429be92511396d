it('passes', () => {})
it('leaves', () => process.exit(3))
