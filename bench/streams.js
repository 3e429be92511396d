import { closeSync, openSync, writeSync } from 'node:fs'

const tapeFailure = (id) => `  ---
    operator: deepEqual
    expected: |-
      { a: 1, b: [ 1, 2, ${id} ] }
    actual: |-
      { a: 1, b: [ 1, 3, ${id} ] }
    at: Test.<anonymous> (/project/t.js:4:5)
  ...`

function* tapeStyle(points, failEvery) {
  for (let id = 1; id <= points; id++) {
    const fails = id % failEvery === 0
    if (id % 10 === 1) yield `# group ${id}`
    yield `${fails ? 'not ok' : 'ok'} ${id} case ${id} should be equal`
    if (fails) yield tapeFailure(id)
  }
  const failed = Math.floor(points / failEvery)
  yield* ['', `1..${points}`, `# tests ${points}`, `# pass  ${points - failed}`]
  yield failed > 0 ? `# fail  ${failed}` : '\n# ok'
}

function* nodeTestPoint(indent, id, name, duration, type) {
  yield `${indent}ok ${id} - ${name}`
  for (const line of ['---', `duration_ms: ${duration}`, `type: '${type}'`, '...']) yield `${indent}  ${line}`
}

/** Every test throws, with the message and from the line that `causeOf` gives it. */
function* throwing(points, causeOf) {
  for (let id = 1; id <= points; id++) {
    const { message, line } = causeOf(id)
    yield `not ok ${id} - case ${id}
  ---
  error: "${message}"
  name: 'TypeError'
  stack: |-
    level (/project/lib/tide.js:${line}:21)
    TestContext.<anonymous> (/project/test/tide.js:${id}:5)
  ...`
  }
  yield `1..${points}`
}

const cannotRead = (key) => `Cannot read properties of undefined (reading '${key}')`
/** Letters, since messages that differ only in a number may be one cause. */
const wordFor = (id) => String(id).replace(/\d/g, (digit) => 'abcdefghij'[digit])

const SHAPES = {
  flat: (points) => tapeStyle(points, 1000),
  failing: (points) => tapeStyle(points, 5),

  *nested(points) {
    const suites = Math.ceil(points / 10)
    for (let suite = 1; suite <= suites; suite++) {
      yield `# Subtest: suite ${suite}`
      for (let id = 1; id <= 10; id++) {
        yield `    # Subtest: case ${id}`
        yield* nodeTestPoint('    ', id, `case ${id}`, `0.${suite}${id}`, 'test')
      }
      yield '    1..10'
      yield* nodeTestPoint('', suite, `suite ${suite}`, 1.5, 'suite')
    }
    yield `1..${suites}`
  },

  /** A top-level group for every test. */
  *wide(points) {
    for (let id = 1; id <= points; id++)
      yield `# Subtest: file ${id}\n    ok 1 - loads\n    1..1\nok ${id} - file ${id}`
    yield `1..${points}`
  },

  /** Towers of fifty subtests, with fifty tests at the top of each. */
  *deep(points) {
    const towers = Math.ceil(points / 50)
    const pad = (depth) => '    '.repeat(depth)
    for (let tower = 1; tower <= towers; tower++) {
      for (let depth = 0; depth < 50; depth++) yield `${pad(depth)}# Subtest: level ${depth}`
      for (let id = 1; id <= 50; id++) yield `${pad(50)}ok ${id} - case ${id}`
      for (let depth = 50; depth > 0; depth--) {
        yield `${pad(depth)}1..${depth === 50 ? 50 : 1}\n${pad(depth - 1)}ok ${depth === 1 ? tower : 1} - level ${depth - 1}`
      }
    }
    yield `1..${towers}`
  },

  /** Ten lines of logs for every test. */
  *logs(points) {
    for (let id = 1; id <= points; id++) {
      for (let line = 1; line <= 10; line++) yield `GET /orders/${id}/lines/${line} 200`
      yield `ok ${id} case ${id}`
    }
    yield `1..${points}`
  },

  /** Four packages at once, line by line, as turbo prints them. */
  *prefixed(points) {
    const packages = ['api', 'cart', 'tax', 'web']
    for (const text of ['TAP version 13', ...tapeStyle(points / packages.length, 1000)])
      for (const line of text.split('\n')) for (const name of packages) yield `${name}:test: ${line}`
  },

  'one cause': (points) => throwing(points, () => ({ message: cannotRead('metres'), line: 7 })),
  'all causes': (points) => throwing(points, (id) => ({ message: cannotRead(wordFor(id)), line: id })),
}

export function writeStream(path, shape, points) {
  const file = openSync(path, 'w')
  let text = shape === 'prefixed' ? '' : 'TAP version 13\n'
  for (const line of SHAPES[shape](points)) {
    text += `${line}\n`
    if (text.length < 1 << 20) continue
    writeSync(file, text)
    text = ''
  }
  writeSync(file, text)
  closeSync(file)
}
