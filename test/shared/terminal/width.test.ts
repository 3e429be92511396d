import { expect, test } from 'vitest'
import { truncate } from '../../../shared/terminal/width.js'

test('a cut uses the full width, wherever the words end', () => {
  for (let word = 1; word < 45; word++) {
    const text = `at ${'x'.repeat(word)} ${'y'.repeat(20)}`
    for (const width of [2, 4, 5, 10, 20])
      expect(truncate(text, width, '…')).toBe(`${text.slice(0, width - 1)}…`)
  }
})

test('a long word keeps its colour to itself', () => {
  expect(truncate(`at \x1b[31m${'x'.repeat(18)}\x1b[39m`, 10, '…')).toBe('at \x1b[31mxxxxxx\x1b[39m…')
})
