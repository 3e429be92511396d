import { join } from 'node:path'
import { expect, test } from 'vitest'
import { rerunOf } from '../../../bin/rerun/choose.js'
import { folderWith } from '../../support/command.js'
import { tap } from '../../support/library.js'

const runner = { name: 'playwright', cwd: process.cwd() }

function failingIn(project) {
  const name = `[${project}] cart.js`
  const events = [
    { type: 'run-start', version: 1 },
    { type: 'group-start', name, path: [], kind: 'file' },
    { type: 'test', name: 'pays', path: [name], status: 'fail', file: 'cart.js', runner },
    { type: 'group-end', name, path: [], status: 'fail' },
    { type: 'run-end', ok: false, counts: { pass: 0, fail: 1, skip: 0, todo: 0 }, problems: 0 },
  ]
  return tap(...events.map((event) => JSON.stringify(event)))
}

test('a test from saved runs is asked for once in each project where it failed', () => {
  const folder = folderWith({ a: failingIn('phone'), b: failingIn('desk'), c: failingIn('phone') })
  const files = ['a', 'b', 'c'].map((name) => join(folder, name))
  const { plan } = rerunOf({ command: ['npm', 'test'], attach: true }, files)
  expect(plan.selections[0].wanted.map(({ project }) => project)).toEqual(['[phone] ', '[desk] '])
})
