import { expect, test } from 'vitest'
import { ofType } from '../support/library.js'
import { plantedFile, RUNNERS, untruthsIn } from '../support/planted-differences.js'
import { projectWith } from './project.js'

test.each(Object.entries(RUNNERS))(
  'under %s, a diff shows each planted difference and marks no equal part',
  async (_, runner) => {
    const { cases, text } = plantedFile(runner)
    const events = await projectWith({ [runner.file]: text }).events(runner.command)
    const failures = ofType(events, 'test').map(({ failure }) => failure)
    expect(failures).toHaveLength(cases.length)
    for (const [at, failure] of failures.entries())
      expect.soft(untruthsIn(failure, cases[at], at + 2), cases[at]).toEqual([])
    // To show the runner's diff every time would be true as well.
    expect(failures.filter(({ diff }) => !diff).length).toBeGreaterThan(cases.length / 5)
  },
)
