import { test } from 'vitest'

test('forgets to await', async () => {
  setTimeout(() => Promise.reject(new Error('late_rejection')))
  await new Promise((resolve) => setTimeout(resolve, 30))
})
