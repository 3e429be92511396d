import { afterEach, describe, expect, test, vi } from 'vitest'
import { render, tap } from '../support/library.js'

afterEach(() => vi.unstubAllEnvs())

const xmlOf = async (source) => (await render(source, { reporter: 'junit' })).text
const passed = (name, more = {}) => ({ type: 'test', name, path: [], status: 'pass', ...more })
const group = (name, start, ...inside) => [
  { type: 'group-start', name, path: [], ...start },
  ...inside.map((event) => ({ ...event, path: [name] })),
  { type: 'group-end', name, path: [], status: 'pass' },
]
function saved(...events) {
  const counts = { pass: 0, fail: 0, skip: 0, todo: 0 }
  for (const { type, status } of events) if (type === 'test') counts[status]++
  const end = { type: 'run-end', ok: counts.fail === 0, counts, problems: 0 }
  return [{ type: 'run-start', version: 1 }, ...events, end]
}

test("a case's file is its own, else its failure's, else its group's", async () => {
  vi.stubEnv('JENKINS_URL', '')
  const failure = { location: { file: '/project/lib/sum.js', line: 3 } }
  const xml = await xmlOf(
    saved(
      passed('own', { file: '/project/test/own.js', status: 'fail', failure }),
      passed('placed', { status: 'fail', failure }),
      ...group('test/cart.js', {}, passed('grouped')),
      ...group('Node.js', {}, passed('unknown')),
    ),
  )
  expect(xml.match(/<testcase .*/g).map((tag) => /file="(.*?)"/.exec(tag)?.[1])).toEqual([
    'test/own.js',
    'lib/sum.js',
    'test/cart.js',
    undefined,
  ])
})

test('under Jenkins only the suite names the file, as its schema wants', async () => {
  vi.stubEnv('JENKINS_URL', 'set')
  const xml = await xmlOf(saved(...group('test/cart.js', {}, passed('adds'))))
  expect(xml.match(/<\w+(?= [^>]*file="test\/cart.js")/g)).toEqual(['<testsuite'])
})

test('a suite has its timestamp and its skips, and the root has neither', async () => {
  const startedAt = '2026-01-02T03:04:05.000Z'
  const xml = await xmlOf(saved(...group('cart', { startedAt }, passed('adds', { status: 'skip' }))))
  expect(xml).toContain('<testsuites tests="1" failures="0" errors="0" time="0.000">')
  expect(xml).toMatch(`skipped="1" time="0.000" timestamp="${startedAt}">`)
})

test('a skipped document is one skipped case, and no report is without a case', async () => {
  const xml = await xmlOf(tap('1..1', 'ok 1', 'TAP version 13', '1..0 # SKIP no database'))
  expect(xml).toMatch(/tests="2".*<skipped message="no database"\/>/s)
  expect(await xmlOf(saved())).toMatch(/<testcase name="no tests".*<skipped\/>/s)
})

test('a flaky test is marked, and is no failure', async () => {
  const xml = await xmlOf(saved(passed('retried', { attempts: 3, failure: { message: 'timed out' } })))
  expect(xml).toMatch(
    /failures="0".*<flakyFailure message="passed on attempt 3" type="flaky">\s*<stackTrace>timed out/s,
  )
})

test('a skipped test keeps its failure', async () => {
  const xml = await xmlOf(saved(passed('later', { status: 'skip', failure: { message: 'no socket' } })))
  expect(xml).toMatch(/<skipped>no socket\s*<\/skipped>/)
})

test("the runner's word on the run is kept, but not that it is watching", async () => {
  const says = (topic, text) => ({ type: 'output', path: [], kind: 'log', topic, text })
  const xml = await xmlOf(
    saved(
      passed('adds'),
      says('coverage', '\x1b[32m<all>\x1b[0m\n91%'),
      says('watch', 'Waiting'),
      says(undefined, 'log'),
    ),
  )
  expect(xml).toMatch(/<system-out>&lt;all&gt;\n91%<\/system-out>\s*<\/testsuite>/)
})

describe('merged shards', () => {
  const within = (name, kind, ...events) => [
    { type: 'group-start', name, path: [], kind },
    ...events.flat().map((event) => ({ ...event, path: [name, ...event.path] })),
    { type: 'group-end', name, path: [], status: 'pass', duration: kind === 'file' ? 2000 : 9000 },
  ]
  const broken = passed('adds', { status: 'fail', failure: { message: 'no till' } })
  const run = saved(
    ...within('runs/1.jsonl', 'input', within('cart spec', 'file', broken)),
    ...within('runs/2.jsonl', 'input', within('tax.js', 'suite', passed('rounds')), passed('loose')),
  )

  test("are named by their tests' own groups, whose kind says which is a file", async () => {
    vi.stubEnv('JENKINS_URL', '')
    const xml = await xmlOf(run)
    expect(xml).toMatch(/<testsuite name="cart spec" .* time="2.000" file="cart spec">/)
    expect(xml).toContain('<testcase name="rounds" classname="tax.js" time=')
    expect(xml).toContain('<testcase name="loose" classname="2" time=')
    expect(xml).not.toContain('jsonl')
  })

  test("are named so in GitHub's annotations too", async () => {
    const { text } = await render(run, { reporter: 'github' })
    expect(text).toContain('\n::error file=cart spec,title=cart spec › adds::no till\n')
  })
})

test("under Jenkins a file's extension is not taken for the class", async () => {
  vi.stubEnv('JENKINS_URL', 'set')
  const xml = await xmlOf(
    saved(...['a.test.js', 'shop.CartTest'].flatMap((name) => group(name, {}, passed('adds')))),
  )
  expect(xml.match(/(?<=classname=")[^"]*/g)).toEqual(['a_test_js', 'shop.CartTest'])
})
