import { test } from 'vitest'

test('adds', () => {})
test('rounds', () => {})
