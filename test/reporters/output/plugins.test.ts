import { expect, test } from 'vitest'
import { render, tap } from '../../support/library.js'

const GREEN = tap('1..1', 'ok 1 - adds')

test('a reporter that is named like one of ours is not treated like it', async () => {
  function github({ colors }) {
    return { event: (event) => (event.type === 'test' ? colors.green(event.name) : '') }
  }
  expect((await render(GREEN, { reporter: github, color: true })).text).toBe('\x1b[32madds\x1b[39m')
})
