import { expect, test } from 'vitest'
import { ofType } from '../support/library.js'
import { notesOf, projectWith } from './project.js'

test("tap's coverage is part of the run, which is red when tap fails it for that", async () => {
  const events = await projectWith({
    'lamp.js': 'exports.on = () => 1\nexports.off = () => {\n  return 0\n}\n',
    'a.test.js': "require('tap').equal(require('./lamp.js').on(), 1)",
  }).events('tap --reporter=tap-report/json-lines a.test.js')
  expect(notesOf(events, 'coverage')).toMatch(/lamp\.js.* 50 /)
  expect(ofType(events, 'problem')).toMatchObject([
    { hint: expect.stringContaining('--allow-incomplete-coverage') },
  ])
})
