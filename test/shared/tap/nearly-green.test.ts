import { expect, test } from 'vitest'
import { eventsOf, ofType, tap } from '../../support/library.js'

// Runs that one small slip in the reader would turn green, or red. `npm run mutation` finds such slips.
// In the tables, `|` stands between lines.

async function read(text) {
  const events = await eventsOf(tap(...text.split('|')))
  const { ok, counts } = events.at(-1)
  return { ok, counts, codes: ofType(events, 'problem').map(({ code }) => code) }
}

const SUBTEST = '    1..1|    ok 1'
const YAML = '  ---|  a: 1|  ...'

test.each([
  // Plans
  ['a plan and nothing else', '1..1', 'too-few'],
  ['a plan that comes last and is too large', 'ok 1|1..2', 'too-few'],
  ['a plan between points', 'ok 1|1..2|ok 2', 'bad-plan'],
  ['a passing point before an empty plan', 'ok 1|1..0', 'too-many'],
  ['a todo and a failure before an empty plan', 'not ok 1 # TODO|not ok 2|1..0', 'too-many'],
  ['a failure before a plan that is too large', 'not ok 1|1..2', 'too-few'],
  ['a range that runs backwards', '2..0', 'no-tap'],
  ['a range that is not that of the points', 'ok 2|ok 3|2..4|a log', 'no-plan'],
  ['a version line in lower case', 'ok 1|tap version 13|1..1', 'no-plan too-few'],
  ['a version line after a subtest has begun', '    TAP version 13|TAP version 13|ok 1|1..1', 'unclosed'],
  ['a subtest that is announced after the last point', '1..2|ok 1|# Subtest: a', 'unclosed'],
  ['a subtest that is announced when a point is still due', 'ok 1|# Subtest: a', 'unclosed'],
  [
    'a second plan of 1..0, before a point named like a file',
    'TAP version 13|1..1|1..0|ok 1 - a.js',
    'bad-plan',
  ],
  [
    'a version line that is indented, and nothing after it',
    '    TAP version 13|1..1|ok 1|    1..1',
    'unclosed',
  ],
  ['a subtest and nothing else', '    ok 1|      ---', 'unclosed'],
  ['a bail-out and nothing else', 'Bail out!', 'bail-out'],
  [
    'a second plan that skips, before a test file',
    `TAP version 14|1..1|1..0 # SKIP|# Subtest: a.js|${SUBTEST}|ok 1 - a.js`,
    'bad-plan',
  ],
  // Numbers
  ['a number of two digits that is outside the plan', '1..1|ok 01|1..1|ok 10', 'bad-id'],
  [
    'a wrong number in a subtest that is named from inside',
    '    # Subtest: a.js|    ok 3 - a.js|    ok 2 - b|    1..2|ok 1|1..1',
    'bad-id',
  ],
  ['a number past the plan', 'ok 3|ok 2|1..2', 'bad-id'],
  ['a number past the plan, which comes early', 'ok 1|ok 4|ok 2|ok 3|1..4|1..3|ok 4|ok 2|ok 3', 'bad-id'],
  ['a number that is repeated at once', '1..2|ok 2|ok 2', 'bad-id'],
  ['a number that a brace follows', `1..1|ok 2{|${SUBTEST}|}`, 'bad-id'],
  ['digits that only start a name', '1..2|ok 2|ok 1st', 'bad-id'],
  [
    'a wrong number on a subtest that is named like a file',
    `1..1|# Subtest: a.js|${SUBTEST}|ok 2 - a.js`,
    'bad-id',
  ],
  ['a wrong number on a test that is named like a file', '1..2|# Subtest: a|ok 1 - a|ok 1 - b.js', 'bad-id'],
  ['a wrong number on a subtest with no name', `1..1|${SUBTEST}|ok 2 - a`, 'bad-id'],
  // Subtests at odd indentations
  ['a failure three spaces in', '1..1|   not ok 1|   1..1|ok 1', 'ok-parent'],
  ['a failure a tab in, with no numbers', '1..1|\tok - a|\tnot ok - b|\t1..2|ok - g', 'ok-parent'],
  [
    'a failure two spaces in, after a version line',
    '1..1|  TAP version 14|  not ok 1|ok 1',
    'no-plan ok-parent',
  ],
  ['a failure two spaces in, among numbered points', '1..1|  ok 1|  not ok 2|ok 1', 'no-plan ok-parent'],
  ['a subtest that dies under a log of TAP', '1..1|  # Subtest: a|    1..1|ok 1', 'too-few'],
  [
    'a failure two spaces in, under a heading',
    'TAP version 13|# g|  1..1|  not ok 1|ok 1 a|1..1',
    'ok-parent',
  ],
  [
    'a subtest that dies, a tab inside another',
    'KTAP version 1|1..1|  1..1|\t1..2|\tok 1|  ok 1|ok 1',
    'too-few',
  ],
  // Braces
  ['the input ends on a brace', '1..1|ok 1 - a {', 'unclosed'],
  ['the input ends on a log after a brace', '1..1|ok 1 - a {|a log', 'unclosed'],
  ['the input ends on a comment inside a brace', '1..1|ok 1 - a {|    # starting', 'unclosed'],
  ['the input ends on a blank line after a brace', '1..1|ok 1 - a {||', 'unclosed'],
  ['a document ends on a brace', '1..1|ok 1 - a {|TAP version 14|1..0', 'unclosed'],
  [
    'a subtest after a comment that shows a brace to be text',
    `1..1|ok 1 - a {|# next|${SUBTEST}|}`,
    'unclosed',
  ],
  [
    'a subtest after a log of JSON that is cut off',
    `1..1|ok 1 - a|${YAML}|{|  "a": 1|${SUBTEST}|}`,
    'unclosed',
  ],
  [
    'a subtest after a failure whose name ends in a brace',
    `1..1|not ok 1 - a {|  why|# Subtest: b|${SUBTEST}`,
    'unclosed',
  ],
  // YAML and logs
  ['a subtest in a block that opens a text and never closes', '1..1|ok 1|  ---|  a: >|    1..1', 'unclosed'],
  ['a point in a log, with no YAML after it', '1..2|..not ok 1|ok 2', 'too-few'],
  ['a point in a log, with indented text after it', '1..1|..ok 1|  more', 'too-few'],
  ['a point in a log, with a rule after it', '1..1|..ok 1|---', 'too-few'],
  [
    'a failure joined to a log, whose YAML is indented far',
    '1..1|..not ok 1|      ---|      ...|ok 2',
    'too-many',
  ],
  ['a block whose end is indented too far', '1..1|ok 1|  ---|  a: 1|    ok 1|      ...', 'unclosed'],
  ['a subtest after lines that spill out of a block', '1..1|ok 1|  ---|{|    ok 1|}', 'unclosed'],
  ['a failure after an open block, two spaces in', '1..1|  ok 1|    ---|  not ok 2|  1..2|ok 1', 'ok-parent'],
  ['a point at the margin after an open block, two spaces in', '  ok 1|    ---|ok 1', 'no-plan'],
  ['a version line of one digit under a strict pragma', 'pragma +strict|TAP version 9|1..0', 'strict'],
  ['a failing point joined to a log', 'ok 1|..not ok 2|  ---|  ...|1..1', 'too-many'],
  [
    'a first point that fails, joined to a log',
    'TAP version 13|..not ok 1|  ---|  ...|ok 1|1..1',
    'too-many',
  ],
  ['a point after a block that never closed', '1..1|ok 1|  ---|  a: 1|not ok 2', 'too-many'],
  ['a subtest in the last block, which never closed', `1..1|ok 1|  ---|${SUBTEST}`, 'unclosed'],
  ['a subtest that dies after a log under a todo', 'not ok 1 # TODO|a log|    1..2|ok 2|1..2', 'too-few'],
  ['a log under a strict pragma, after another pragma', 'pragma +strict|pragma -x|1..1|a log|ok 1', 'strict'],
  [
    'a subtest with a log, under a strict pragma',
    'pragma +strict|1..1|    1..1|    a log|    ok 1|ok 1',
    'strict',
  ],
  ['an old version line under a strict pragma', 'pragma +strict|TAP version 12|1..0', 'strict'],
  ['a bail-out after the plan', '1..1|ok 1|Bail out!', 'bail-out'],
  ['a crash in a subtest that is todo', '    1..2|    ok 1|not ok 1 # TODO|1..1', 'too-few'],
])('red: %s', async (_, text, codes) => {
  expect(await read(text)).toMatchObject({ ok: false, codes: codes.split(' ') })
})

test.each([
  ['a failure in a subtest with no closing point', '        not ok 1|        1..1|not ok 1 # SKIP|1..1'],
  ['a failure in braces whose point is skipped', '1..1|ok 1 # SKIP {|    1..1|    not ok 1|}'],
  ['a failure after braces whose point is todo', `1..2|ok 1 - a { # TODO|${SUBTEST}|}|not ok 2`],
  ['a closing point that fails though its tests pass', `1..1|${SUBTEST}|not ok 1`],
  ['a failing point whose braces hold tests that pass', `1..1|not ok 1 - a {|${SUBTEST}|}`],
  [
    'a complaint from npm after a failure that a todo excused',
    '        not ok 1|        1..1|    ok 1|    1..1|not ok 1 # TODO|1..1|npm error Lifecycle script `test` failed with error:|npm error code 1',
  ],
  ['a failure under a plan that skips', '    1..0 # SKIP|not ok 1|1..1'],
])('red: %s', async (_, text) => expect((await read(text)).ok).toBe(false))

test.each([
  ['numbers in any order', 'ok 3|ok 1|ok 4|ok 2|1..4', { pass: 4 }],
  ['a version line with more after it, which is a log', 'ok 1|TAP version 13 is old|1..1', { pass: 1 }],
  [
    'a range that is a log, in a second document',
    '2..3|ok 2|ok 3|TAP version 13|2..3|ok 1|1..1',
    { pass: 3 },
  ],
  ['a failure in braces whose point is todo', '1..1|ok 1 - a { # TODO|    1..1|    not ok 1|}', { todo: 1 }],
  ['a failure under an ok point that is todo', '    not ok 1|    1..1|ok 1 # TODO|1..1', { todo: 1 }],
  ['a blank line and a log inside braces', `1..1|ok 1 - a {||a log|${SUBTEST}|}`, { pass: 1 }],
  ['a comment after a brace on its own line', `1..1|ok 1 - a|${YAML}|{|# first|${SUBTEST}|}`, { pass: 1 }],
  ['a name that ends in a brace, and then a comment', '1..1|ok 1 - a {|# tests 1', { pass: 1 }],
  ['a subtest that has only a version line', '    TAP version 14|ok 1|1..1', { pass: 1 }],
  ['passing points two spaces in, which are a log', '1..1|  ok 1|  ok 2|ok 1', { pass: 1 }],
  ['points two spaces in that are out of order', '1..1|  ok 1|  not ok 5|ok 1', { pass: 1 }],
  ['a pragma after the plan', '1..1|ok 1|pragma +x', { pass: 1 }],
  ['a second document that starts with point 1', '1..1|ok 1|ok 1|1..1', { pass: 2 }],
  [
    'a second document that starts with a subtest',
    `1..1|ok 1|    ok 2|    ok 1|    1..2|ok 1|1..1`,
    { pass: 3 },
  ],
  ['YAML in a subtest two spaces in', '1..1|  1..1|  ok 1|    ---|    a: 1|    ...|ok 1', { pass: 1 }],
  [
    'a value that spills a point at no level',
    '1..1|    1..1|    ok 1|      ---|  ok 9|        not ok|      ...|ok 1',
    { pass: 1 },
  ],
  ['a pragma that is switched off', 'pragma +strict|pragma -strict|pragma +x|a log|1..0', {}],
])('green: %s', async (_, text, counts) => {
  expect(await read(text)).toMatchObject({ ok: true, counts })
})

test.each([
  ['the next point', 'not ok 1|  ---|  a: 1|not ok 2|  b: 2|  ...|1..2'],
  [
    'the next point of a subtest',
    '    ok 1|    not ok 2|      ---|    not ok 3|      ...|    1..3|not ok 1|1..1',
  ],
  ['a point with YAML of its own', `not ok|  ---|  a: 1|not ok|${YAML}|1..2`],
])("a failure's unclosed block does not swallow %s, which a baseline would then miss", async (_, text) => {
  expect(await read(text)).toMatchObject({ counts: { fail: 2 }, codes: [] })
})

test('plain text that spills out of an unclosed block stays with its failure', async () => {
  const [{ failure }] = ofType(
    await eventsOf(tap('1..1', 'not ok 1', '  ---', '  message: a', 'spilled')),
    'test',
  )
  expect(failure.message).toContain('spilled')
})
