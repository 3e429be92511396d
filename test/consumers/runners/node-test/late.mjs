import { test } from 'node:test'

test('forgets to await', () => {
  setTimeout(() => Promise.reject(new Error('late_rejection')), 20)
})
