import { describe, expect, test } from 'vitest'
import { folderWith, runCommand, startCommand, until } from '../support/command.js'

const sh = (script, ...args) => runCommand([...args, '--', 'sh', '-c', script], { cwd: folderWith() })
const REPORTERS = ['compact', 'spec', 'summary', 'progress', 'dot', 'failures-only']
const PASSED = 'echo Total: 2; echo Passed: 2'

describe('a command that gives no results', () => {
  test.each(REPORTERS)('is shown whole and once by %s, and passes if its tests did', async (reporter) => {
    const { status, stdout, stderr } = await sh(
      `echo "> banner"; echo; echo "# title"; echo oh >&2; ${PASSED}`,
      reporter,
    )
    expect([status, stderr]).toEqual([0, 'oh\n'])
    expect(stdout).toMatch(
      /^> banner\n\n# title\nTotal: 2\nPassed: 2\n\n.*were not counted.*\n0 passed, 0 failed, not counted {2}\(.*\n$/,
    )
  })

  test('is shown as it comes, even in the middle of a line', async () => {
    const { child, seen, done } = startCommand([
      'dot',
      '--',
      'sh',
      '-c',
      'echo one; printf "two, "; read go; echo 2 passed',
    ])
    await until(() => expect(seen.stdout).toBe('one\ntwo, '))
    child.stdin.end('\n')
    expect((await done).stdout).toMatch(/^one\ntwo, 2 passed\n/)
  })

  test('that fails is red in its own words, with no advice', async () => {
    const { status, stdout } = await sh('echo "3:1 Unexpected var"; exit 2', 'dot')
    expect([status, stdout]).toEqual([
      1,
      expect.stringMatching(
        /^3:1 Unexpected var\n\n. the command exited with code 2\n\n0 passed, 0 failed, 1 problem/,
      ),
    ])
  })

  test('cannot move the cursor or command a CI service', async () => {
    const { stdout } = await sh(`printf '\\033[2Jgone\\n::error::x\\n'; ${PASSED}`, 'dot')
    expect(stdout).toMatch(/^gone\n:\\:error::x\n/)
  })

  test.each([
    ['true', [], 1],
    ['echo built in 3 steps', [], 1],
    [`${PASSED}; echo 1 failing`, [], 1],
    [`${PASSED}; exit 1`, [], 1],
    ['true', ['--pass-with-no-tests'], 0],
    ['true', ['--pass-with-no-tests', 'junit'], 0],
    ['false', ['--pass-with-no-tests'], 1],
    ['echo 1 failing', ['--pass-with-no-tests'], 1],
    [PASSED, ['--pass-with-no-tests', 'junit'], 1],
    [PASSED, ['json-lines'], 1],
    [PASSED, ['--output', 'junit=r.xml'], 1],
    [PASSED, ['--fail-on-skip'], 1],
    ['printf "ok  \\tshop/cart\\t0.2s\\n"', [], 0],
  ])('`%s` with %j exits with %i', async (script, args, status) => {
    expect((await sh(script, ...args)).status).toBe(status)
  })

  test('gives a program no results later either', async () => {
    const cwd = folderWith()
    await runCommand(['--', 'sh', '-c', PASSED], { cwd })
    const again = await Promise.all(['dot', 'junit'].map((name) => runCommand([name, '--last'], { cwd })))
    expect(again.map(({ status }) => status)).toEqual([0, 1])
  })
})

test.each(REPORTERS)('%s shows once what comes before and after the tests', async (reporter) => {
  const { stdout } = await sh('echo built; echo 1..1; echo not ok 1; echo "pot.js | 100"; exit 1', reporter)
  expect(stdout.match(/pot\.js \| 100/g)).toHaveLength(1)
  expect(stdout).toMatch(/^built\n/)
})

test('a step that fails after the tests is shown whole, and once', async () => {
  const { stdout } = await sh(
    'echo 1..1; echo ok 1; for n in $(seq 60); do echo "lint $n"; done; exit 2',
    'dot',
  )
  expect(stdout.match(/lint \d+/g)).toHaveLength(60)
  expect(stdout).toContain('exited with code 2')
})
