import { describe, expect, test } from 'vitest'
import { USUAL_HABITS } from '../../../shared/producers/producer.js'
import { AmbiguousLines } from '../../../shared/tap/ambiguous-lines.js'
import { AttachDetails } from '../../../shared/tap/attach-details.js'
import { divideComments } from '../../../shared/tap/divide-comments.js'
import { DocumentStructure } from '../../../shared/tap/document-structure.js'
import { EventWriter } from '../../../shared/tap/event-writer.js'
import { lex } from '../../../shared/tap/lex.js'
import { Nesting } from '../../../shared/tap/nesting.js'
import { meaningForAnyProducer, ProducerRecognizer } from '../../../shared/tap/producer-recognizer.js'
import { Translator } from '../../../shared/tap/translate-to-tap.js'
import { YamlBlocks } from '../../../shared/tap/yaml-blocks.js'

// Each stage alone. In the tables, `|` stands between lines, and between the things that come out.

const linesOf = (text) => text.split('|').map(lex)
const producer = (habits) => ({ habits: { ...USUAL_HABITS, ...habits }, meaningOf: meaningForAnyProducer })

function through(Stage, text, show) {
  const out = []
  const stage = new Stage({ push: (piece) => out.push(show(piece)) })
  for (const line of linesOf(text)) stage.push(line)
  stage.end()
  return out.join('|')
}

test.each([
  ['ok 1 - a', { kind: 'point', depth: 0 }],
  ['okay', { kind: 'text' }],
  ['not ok\t2  a', { kind: 'point', body: 'not ok 2  a' }],
  ['ok 2\ta\tb', { kind: 'point', body: 'ok 2 a\tb' }],
  ['    \x1b[31mnot ok\x1b[0m  ', { kind: 'point', depth: 1, body: 'not ok', aligned: true }],
  ['\t1..2', { kind: 'plan', aligned: false }],
  ['3..1', { kind: 'text' }],
  ['# Subtest: a', { kind: 'subtest' }],
  ['# Subtests are next', { kind: 'comment' }],
  ['KTAP version 1', { kind: 'version' }],
  ['bail OUT! now', { kind: 'bail-out' }],
  ['  ---', { kind: 'yaml', indent: 2 }],
])('lex: %j', (text, line) => expect(lex(text)).toMatchObject(line))

test.each([
  ['skip 2 Chrome 120.0 - a #1|ok 3', 'ok 2 Chrome 120.0 - a \\#1 # skip|ok 3'],
  ['skip 2 bytes', 'skip 2 bytes'],
  [' plan|------| 1..1|(1 row)|  ok  |----| ok 1 - a', ' plan|------|1..1|ok 1 - a'],
  ['a log| 1..1', 'a log| 1..1'],
  [
    'TAP version 13|# test: a {|  ok 1 - b|  1..1|}|1..1',
    'TAP version 13|# Subtest: a|    ok - b|    1..1|ok - a|1..1',
  ],
])('translate: %j', (text, translated) => {
  const out = []
  const translator = new Translator(out)
  for (const line of linesOf(text)) translator.push(line)
  expect(out.map(({ raw }) => raw).join('|')).toBe(translated)
})

test.each([
  ['10..20|ok 1', 'text|point'],
  ['5..6|ok 5', 'plan|point'],
  ['ok 8|ok 9|8..9', 'point|point|plan'],
  ['ok 1|ok 2|2..2', 'point|point|text'],
  ['ok 1|..not ok 2 b|  ---', 'point|text|point|yaml'],
  ['ok 1|..not ok 2 b|more', 'point|text|text'],
  ['ok 1|..not ok 7 b|  ---', 'point|text|yaml'],
])('ambiguousLines: %j', (text, kinds) =>
  expect(through(AmbiguousLines, text, ({ kind }) => kind)).toBe(kinds),
)

test.each([
  ['ok 1|  ---|  a: 1|  ...', 'point|block of 2'],
  ['not ok 1|a log|  ---|  a: 1|  ...', 'point|text|block of 2'],
  ['1..1|  ---', 'plan|yaml'],
  ['ok 1|  ---|  a: 1|ok 2', 'point|text|text|point'],
  ['not ok 1|  ---|  a: 1|ok 2', 'point|block of 2|point'],
  ['not ok 1|  ---|  a: x|1..9|  ...', 'point|block of 3'],
  ['not ok 1|  ---|  a: x|1..1', 'point|block of 2|plan'],
  ['ok 1|  ---|    not ok 1|ok 2', 'point|text|point|point'],
  ['ok 1|  ---|  out: >|    not ok 1|  ...', 'point|block of 3'],
  ['not ok 1|  why|  ---|  not ok 2|ok 2', 'point|detail|detail|detail|point'],
  ['not ok 1|  * a log|  ---|  a: 1|  ...', 'point|detail|block of 2'],
  ['not ok 1 # TODO|  why', 'point|text'],
])('blocks: %j', (text, kinds) => {
  expect(through(YamlBlocks, text, ({ kind, lines }) => (lines ? `block of ${lines.length}` : kind))).toBe(
    kinds,
  )
})

test.each([
  ['    ok 1|ok 1', 'point 1|point 0'],
  ['  ok 1|  1..1|ok 1', 'point 1|plan 1|point 0'],
  ['\t# Subtest: a|\tok 1|ok 1', 'subtest 1|point 1|point 0'],
  ['  1..1|    1..1|    ok 1|  ok 1|ok 1', 'plan 1|plan 2|point 2|point 1|point 0'],
  ['  ok 1|ok 1', 'text 0|point 0'],
  ['  ok 1|  1..1|1..1', 'text 0|text 0|plan 0'],
  [' ok 1| 1..1|ok 1', 'text 0|text 0|point 0'],
  ['    1..0|ok 1|  ok 1|  1..1|ok 2', 'plan 1|point 0|text 0|text 0|point 0'],
  ['KTAP version 1|   KTAP version 1|   # Subtest: a|   ok 1', 'version 0|inner-version 1|subtest 0|point 1'],
])('nesting: %j', (text, kinds) => {
  expect(through(Nesting, text, ({ kind, depth }) => `${kind} ${depth}`)).toBe(kinds)
})

test.each([
  ['# random seed: R02S', { details: 'before' }],
  ['KTAP version 1', { subtestPlans: false }],
  ['TAP version 13|# a|ok 1 b', { headings: 'stacked' }],
  ['TAP version 13|1..1|# a|ok 1 b', USUAL_HABITS],
  ['# a|ok 1 - x == 1 for: 1 == 1', { headings: 'repeated' }],
  ['# a|ok 1 - waits for: x', USUAL_HABITS],
  ['1..1|# selftests: basics', USUAL_HABITS],
])('recognizer: %j', (text, habits) => {
  const recognizer = new ProducerRecognizer()
  for (const line of linesOf(text)) recognizer.observe(line)
  expect(recognizer.habits).toMatchObject(habits)
})

test.each([
  ['a|b', 'last', 'nowhere', 'a / b /  / '],
  ['a|  a log', 'last', 'nowhere', ' / a /   a log / '],
  ['a|b', 'stacked', 'nowhere', ' / a|b /  / '],
  ['a|b|c|d', 'stacked', 'nowhere', 'a|b|c / d /  / '],
  ['a|b', 'none', 'nowhere', 'a|b /  /  / '],
  ['a|x.c:4: odd|more', 'last', 'at-a-known-opening', ' / a /  / x.c:4: odd|more'],
  ['a|x.c:4: odd|more', 'last', 'nowhere', ' / a / x.c:4: odd|more / '],
  ['Start of a tests|why', 'known-only', 'anywhere', ' / a /  / why'],
])('comments %j, with headings %s and details %s', (text, headings, detailsAbove, parts) => {
  const comments = text
    .split('|')
    .map((each) => ({ text: each, depth: 0, meaning: meaningForAnyProducer(each) }))
  const division = divideComments(comments, { headings, detailsAbove })
  const shown = ['above', 'headings', 'below', 'detailsAbove'].map((part) =>
    division[part].map(({ text, name }) => text ?? name).join('|'),
  )
  expect(shown.join(' / ')).toBe(parts)
})

test.each([
  ['not ok 1|# why|ok 2', {}, 'point|detail|point'],
  ['not ok 1|# why|not ok 2', { details: 'before', headings: 'known-only' }, 'point|point with why'],
  ['ok 1|# next|ok 2', {}, 'point|end-of-heading|headings|point'],
  ['not ok 1|# tests 1|# more|1..1', {}, 'point|end-of-heading|comment|line'],
  ["ok 1|# Failed test 'b'|#   at t.t line 1.|not ok 2 b", {}, 'point|explanation|explanation|point'],
  ['ok 1 {|    ok 1', {}, 'braces|point'],
  ['ok 1 {|ok 2', {}, 'point|point'],
  ['# boom|# Subtest: a.js|not ok 1 - a.js', { testFile: /js$/ }, 'end-of-heading|line|point with boom'],
])('attach: %j', (text, habits, kinds) => {
  const out = []
  const show = ({ kind, braces, detailsAbove }) =>
    braces ? 'braces' : detailsAbove?.length ? `point with ${detailsAbove}` : kind
  const progress = { complete: false, flat: true, afterTest: true, openerOf: () => undefined }
  const attach = new AttachDetails({ push: (entry) => out.push(show(entry)) }, producer(habits), progress)
  for (const line of linesOf(text)) if (!attach.settleBrace(line)) attach.push(line)
  attach.end(false)
  expect(out.join('|')).toBe(kinds)
})

test.each([
  ['ok 1|1..1', 'pass|plan|end-of-document'],
  ['# Subtest: a|ok 1 - a|1..1', 'enter|leave|pass|plan|end-of-document'],
  [
    '# Subtest: a|    not ok 1|    1..1|ok 1|1..1',
    'enter|confirm|fail|plan|ok-parent|closes fail|plan|end-of-document',
  ],
  ['    1..0 # SKIP|ok 1|1..1', 'enter|plan|leave|skip|plan|end-of-document'],
  ['1..2|ok 1', 'plan|pass|too-few|end-of-document'],
  ['not ok 1|1..0', 'fail|plan|end-of-document'],
  ['Bail out!', 'bail-out|end-of-document'],
])('structure: %j', (text, kinds) => {
  const out = []
  const show = ({ kind, result, fault }) =>
    result ? `${result.closes ? 'closes ' : ''}${result.status}` : (fault?.code ?? kind)
  const structure = new DocumentStructure({ push: (step) => out.push(show(step)) }, producer())
  for (const line of linesOf(text))
    structure.push({ kind: line.kind === 'point' ? 'point' : 'line', line, detailsAbove: [] })
  structure.end(false, false)
  expect(out.join('|')).toBe(kinds)
})

describe('emit', () => {
  const failed = (closes) => ({
    kind: 'result',
    result: { name: 'a', status: 'fail', notOk: true, detailsAbove: [], closes },
  })
  const why = { kind: 'detail', text: 'why' }
  const log = { kind: 'output', as: 'log', text: 'hum' }
  const enter = (name, tentative = false) => ({ kind: 'enter', name, tentative })

  test.each([
    ['details join their result', [failed(), why], 'test a: why'],
    ['a log waits behind a failure', [failed(), log, why], 'test a: why|output hum'],
    ['details after a pause explain it', [failed(), 'pause', why], 'test a|output why: why'],
    ['a promise is only expected', [enter('g', true), 'pause'], 'expect g'],
    [
      'a nameless group gets its name',
      [enter(), failed(), failed({ echoes: true })],
      'group-start a|test a|group-end a',
    ],
    ['a held test is withdrawn unseen', [failed(), { kind: 'withdraw' }, enter('g')], ''],
    [
      'a released test is replaced',
      [failed(), 'pause', { kind: 'withdraw' }, enter('g')],
      'test a|group-start g instead',
    ],
  ])('%s', (_, steps, events) => {
    const out = []
    const emit = new EventWriter({
      now: () => undefined,
      expect: (names) => names.length > 0 && out.push(`expect ${names}`),
      emit({ type, name, text, failure, explains, replacesTest }) {
        const message = (failure ?? explains?.failure)?.message
        out.push(`${type} ${name ?? text}${message ? `: ${message}` : ''}${replacesTest ? ' instead' : ''}`)
      },
    })
    for (const step of steps) step === 'pause' ? emit.pause('short', []) : emit.push(step)
    emit.end()
    expect(out.join('|')).toBe(events)
  })
})
