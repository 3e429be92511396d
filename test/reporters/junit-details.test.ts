import { afterEach, expect, test, vi } from 'vitest'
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
