test('adds', () => {})
test('rounds', () => {})
