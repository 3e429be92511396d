import fc from 'fast-check'

class Money {}

const key = fc.oneof(
  fc.constantFrom('a', 'b', 'c', '0', '$type', 'two words', "it's"),
  fc.string({ maxLength: 3 }),
)
const scalar = fc.oneof(
  fc.constantFrom(
    0,
    -0,
    1,
    2,
    '1',
    '',
    'a\nb',
    null,
    undefined,
    true,
    Number.NaN,
    1e21,
    -Infinity,
    9007199254740993n,
    /a[/]+/gi,
  ),
  fc.double(),
  fc.string({ unit: 'binary', maxLength: 8 }),
  fc.string({ maxLength: 30 }),
  // object-inspect prints no milliseconds.
  fc.integer({ min: 0, max: 2e9 }).map((seconds) => new Date(seconds * 1000)),
  fc.uint8Array({ maxLength: 3 }).map((bytes) => Buffer.from(bytes)),
)

const few = (item) => fc.array(item, { maxLength: 4 })

export const { value: anyValue } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    scalar,
    few(tie('value')),
    few(fc.tuple(key, tie('value'))).map((entries) => Object.fromEntries(entries)),
    few(fc.tuple(key, tie('value'))).map((entries) =>
      Object.assign(new Money(), Object.fromEntries(entries)),
    ),
    few(fc.tuple(key, tie('value'))).map((entries) => new Map(entries)),
    few(tie('value')).map((members) => new Set(members)),
  ),
}))

/** Two values of one shape that differ here and there, which two independent ones seldom are. */
export const { pair: similarPair } = fc.letrec((tie) => {
  const sides = (make) =>
    few(fc.tuple(key, tie('pair'), fc.nat(5))).map((parts) =>
      [0, 1].map((side) =>
        make(parts.filter(([, , absent]) => absent !== side).map(([name, pair]) => [name, pair[side]])),
      ),
    )
  return {
    pair: fc.oneof(
      { maxDepth: 3 },
      fc.oneof(fc.clone(anyValue, 2), fc.tuple(anyValue, anyValue)),
      sides((entries) => entries.map(([, value]) => value)),
      sides((entries) => Object.fromEntries(entries)),
      sides((entries) => new Map(entries)),
      sides((entries) => new Set(entries.map(([, value]) => value))),
    ),
  }
})
