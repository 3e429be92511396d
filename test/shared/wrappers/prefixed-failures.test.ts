import { expect, test } from 'vitest'
import { render, tap } from '../../support/library.js'

const GREEN = ['TAP version 13', 'ok 1 - sums', '1..1']

test.each(['web:test: ', '[web] ', 'web-1  | '])(
  'failures behind %j are not lost when their program stops before its plan',
  async (prefix) => {
    const stopped = ['ok 1 - adds', 'not ok 2 - rounds'].map((line) => prefix + line)
    for (const lines of [
      [...stopped, ...GREEN],
      [...GREEN, ...stopped],
    ]) {
      expect(await render(tap(...lines))).toMatchObject({ ok: false, failures: [{ name: 'rounds' }] })
    }
  },
)
