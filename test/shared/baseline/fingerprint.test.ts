import { expect, test } from 'vitest'
import { fingerprintOf } from '../../../shared/baseline/fingerprint.js'

const isSame = (a, b) => fingerprintOf(a).how === fingerprintOf(b).how

test.each([
  ['timed out after 2003ms', 'timed out after 2011ms'],
  ['took 1.5 seconds', 'took 12 seconds'],
  ['at 2026-01-31T09:30:00.123Z', 'at 2026-02-01T17:02:41.900Z'],
  ['expired at 1767225600000', 'expired at 1767225600417'],
  ['connect ECONNREFUSED 127.0.0.1:41233', 'connect ECONNREFUSED 127.0.0.1:38001'],
  ['address in use :::4123', 'address in use :::3800'],
  ['port 41233 is taken', 'port 38001 is taken'],
  ["open '/tmp/a-x7Kq2/out'", "open '/var/folders/9k/T/a-Zp01b/out'"],
  ['open C:\\Users\\me\\AppData\\Local\\Temp\\a1', 'open C:\\Users\\me\\AppData\\Local\\Temp\\b2'],
  ['in /home/me/shop/a.js:3', 'in file:///srv/ci/work/a.js:9'],
  ['in /tmp/ci/a.js:3 or so', 'in /home/me/shop/a.js:9 or so'],
  ['died at a.t line 3.', 'died at a.t line 4.'],
  ['got HASH(0x55d0c8a1e2a0)', 'got HASH(0x5581f03b44b8)'],
])('%j is no change from %j', (a, b) => {
  expect(isSame({ message: a }, { message: b })).toBe(true)
  expect(isSame({ expected: '', actual: { error: a } }, { expected: '', actual: { error: b } })).toBe(true)
})

test.each([
  [{ message: 'status 500' }, { message: 'status 404' }],
  [{ message: 'no route /api/users' }, { message: 'no route /api/orders' }],
  [
    { expected: 2, actual: 1 },
    { expected: 2, actual: 3 },
  ],
  [
    { expected: 2, actual: 1 },
    { expected: 2, actual: '1' },
  ],
  [{ expected: 2, actual: 1 }, { message: 'TypeError: no price' }],
  [{ actual: 1 }, { actual: 2 }],
  [{ actual: 'a b' }, { actual: 'a\nb' }],
  [{ expected: 1 }, { expected: 2 }],
  [{ diff: ['-a', '+b'] }, { diff: ['-a', '+c'] }],
  [{ message: 'a' }, { message: 'a', others: [{ message: 'b' }] }],
  [
    { message: 'fetch failed', cause: { message: 'a' } },
    { message: 'fetch failed', cause: { message: 'b' } },
  ],
])('%j is not %j', (a, b) => expect(isSame(a, b)).toBe(false))

test('the unchanged lines of a diff are no part of it', () =>
  expect(isSame({ diff: [' x', '-a', '+b'] }, { diff: ['-a', '+b', ' y'] })).toBe(true))

test('a message is the same when a longer path makes it wrap', () => {
  const short = "requireStack: [ '/shop/a.js' ]"
  const long = "requireStack: [\n    '/home/runner/work/shop/a.js'\n  ]"
  expect(isSame({ message: short }, { message: long })).toBe(true)
})
