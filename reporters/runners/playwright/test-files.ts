import type { Suite, TestCase } from './types.js'

/** A test file, as one project runs it. */
export interface TestFile {
  suite: Suite
  path: string
  /** Empty if the config names none. */
  project: string
}

export const testFilesOf = (root: Suite): TestFile[] =>
  root.suites.flatMap(({ title: project, suites }) =>
    suites.map((suite) => ({ suite, project, path: suite.location?.file ?? suite.title })),
  )

/** The names of its suites, and then its own. */
export const namesOf = (test: TestCase): string[] => test.titlePath().slice(3)

export const hasOnly = ({ _only, tests, suites }: Suite): boolean =>
  !!_only || tests.some((test) => test._only) || suites.some(hasOnly)
