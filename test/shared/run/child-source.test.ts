import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { expect, test } from 'vitest'
import { createRunStore } from '../../../index.js'
import { render } from '../../support/library.js'

const child = (script, options) => spawn('sh', ['-c', script], options)

test("a child's exit code counts", async () => {
  const { ok, text } = await render(child('echo 1..1; echo ok 1; exit 3'))
  expect([ok, text]).toEqual([false, expect.stringContaining('exited with code 3')])
})

test('its standard error is read as logs, so it cannot block or pass for TAP', async () => {
  const { ok, counts } = await render(child('echo 1..1; seq 30000 >&2; echo not ok 1 >&2; echo ok 1'), {
    reporter: 'dot',
  })
  expect([ok, counts.pass]).toEqual([true, 1])
})

test("Perl's details on standard error become a diff", async () => {
  const { failures } = await render(
    spawn('perl', ['-e', 'use Test::More tests => 1; is("tepid", "boiling")']),
  )
  expect(failures[0].failure).toMatchObject({ expected: 'boiling', actual: 'tepid' })
})

test('a daemon that holds its pipes does not hold the run', async () => {
  const { ok, text } = await render(child('sleep 20 & echo 1..1; echo ok 1'))
  expect([ok, text]).toEqual([true, expect.stringContaining('stopped reading')])
})

test('one that cannot start, or has no pipe, is an error', async () => {
  await expect(render(spawn('no-such-program'))).rejects.toThrow('cannot run no-such-program')
  await expect(render(child('true', { stdio: 'ignore' }))).rejects.toThrow('must be a pipe')
})

test('a store that is stopped ends its child', async () => {
  const sleeper = spawn('sleep', ['60'])
  createRunStore(sleeper).stop()
  expect(await once(sleeper, 'exit')).toEqual([null, 'SIGTERM'])
})
