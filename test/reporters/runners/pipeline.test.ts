import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { runnerPipeline } from '../../../reporters/runners/reporter/runner-pipeline.js'
import { folderWith } from '../../support/command.js'
import { tap } from '../../support/library.js'

async function runWith(options) {
  const to = { screen: {}, write() {} }
  const pipeline = runnerPipeline('dot', { runner: 'mocha', options: { ...options, github: false }, to })
  pipeline.emit({ type: 'test', name: 'adds', path: [], status: 'fail' })
  return pipeline.endRun()
}

test('a baseline that cannot be read does not cost a runner its output files', async () => {
  const cwd = folderWith()
  const run = await runWith({ baseline: join(cwd, 'main.tap'), junit: join(cwd, 'results.xml') })
  expect(run.warnings).toEqual([expect.stringMatching(/^the run is not compared: cannot read the baseline/)])
  expect(readFileSync(join(cwd, 'results.xml'), 'utf8')).toContain('name="adds"')
})

test('an output file that cannot be opened does not cost a runner its baseline', async () => {
  const cwd = folderWith({ 'main.tap': tap('1..1', 'not ok 1 - adds') })
  const run = await runWith({ baseline: join(cwd, 'main.tap'), junit: cwd })
  expect(run.warnings).toEqual([expect.stringMatching(/^no output file is written: cannot write/)])
  expect(run.baseline).toMatchObject({ known: 1, new: 0 })
})
