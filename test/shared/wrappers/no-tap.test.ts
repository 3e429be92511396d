import { expect, test } from 'vitest'
import { problemsOf, tap } from '../../support/library.js'

test('a file that did not load is no word about TAP', async () => {
  const output = tap(
    " Exception during run: TypeError: Cannot read 'x'",
    '    at Object.<anonymous> (/app/a.js:2:6)',
  )
  expect(await problemsOf(output)).toMatchObject([
    { message: 'the run failed before any test reported', failure: { location: { file: '/app/a.js' } } },
  ])
})
