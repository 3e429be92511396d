import { expect, test } from 'vitest'
import { RunnerRun } from '../../../reporters/runners/results/runner-run.js'
import { VitestResults } from '../../../reporters/runners/vitest/results.js'
import { Pipeline } from '../../../shared/run/pipeline.js'

/** A file with test a, then a suite with b and c, then d. Those that are `running` have a state, and no duration yet. */
function follow(running = []) {
  const entityOf = (type, id, parent) => {
    const entity = {
      ...{ type, id, name: id, moduleId: id, parent, module: parent?.module ?? parent, children: [] },
      ...{
        project: {},
        options: { mode: 'run' },
        task: { result: running.includes(id) ? {} : { duration: 1 } },
      },
      ...{
        result: () => ({ state: 'passed' }),
        state: () => 'passed',
        errors: () => [],
        diagnostic: () => ({}),
      },
    }
    parent?.children.push(entity)
    return entity
  }
  const file = entityOf('module', 'file')
  const [a, suite, d] = [
    entityOf('test', 'a', file),
    entityOf('suite', 'suite', file),
    entityOf('test', 'd', file),
  ]
  const [b, c] = ['b', 'c'].map((id) => entityOf('test', id, suite))
  const told = []
  const event = ({ type, name }) => ['test', 'group-start'].includes(type) && told.push(name)
  const results = new VitestResults(new RunnerRun(new Pipeline(() => [{ event }], {})), 1, false)
  return { results, told, file, suite, a, b, c, d }
}

test('calls that overtake others still give each result once, in order', () => {
  const { results, told, file, suite, a, b, c, d } = follow()
  results.enter(file)
  results.test(c)
  results.leave(file)
  for (const late of [a, b, d]) results.test(late)
  results.leave(suite)
  results.drain([file])
  expect(told).toEqual(['file', 'a', 'suite', 'b', 'c', 'd'])
})

test('a concurrent test whose hooks still run is not reported ahead of its call', () => {
  const { results, told, d } = follow(['a'])
  results.test(d)
  expect(told).toEqual(['file', 'd'])
})
