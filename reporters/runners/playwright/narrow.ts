import { groupBy } from '../../../shared/lists.js'
import type { Wanted } from '../../../shared/run/rerun/selection.js'
import { narrow, type RerunRequest } from '../hand-over/attachment.js'
import { namesOf, type TestFile, testFilesOf } from './test-files.js'
import type { Preprocessing, Suite, TestCase } from './types.js'

/** For a rerun. It takes tests out of those that the command has chosen, so the user's filters keep their meaning. */
export function narrowPlaywright({ config, suite: root, testRun }: Preprocessing, rerun: RerunRequest): void {
  const setUps = root.suites.flatMap((suite) => {
    const { dependencies = [], teardown } = suite.project() ?? {}
    return [...dependencies, teardown]
  })
  const files = testFilesOf(root)
  const isSetUp = ({ project }: TestFile) => setUps.includes(project)
  const failuresIn = failuresByFile(rerun.wanted)
  const { names, files: wantedFiles } = narrow(rerun, {
    hasOwnFilter: false,
    picksFiles: true,
    obstacle: config.shard
      ? 'fewer tests would fall into other shards'
      : files.some((file) => isSetUp(file) && failuresIn(file).length > 0)
        ? 'a project that sets up or tears down for others failed'
        : undefined,
  })
  if (!wantedFiles) return

  function keepOnly(suite: Suite, isWanted: (test: TestCase) => boolean): void {
    if (!suite.allTests().some(isWanted)) testRun.exclude(suite)
    // The tests of a serial suite build on one another.
    else if ((testRun.mode?.(suite) ?? suite._parallelMode) !== 'serial') {
      for (const test of suite.tests) if (!isWanted(test)) testRun.exclude(test)
      for (const inner of suite.suites) keepOnly(inner, isWanted)
    }
  }

  // Playwright runs a set-up project whole, if a project that needs it has tests left.
  for (const file of files.filter((each) => !isSetUp(each))) {
    const failures = failuresIn(file)
    keepOnly(file.suite, (test) => failures.some((failure) => !names || isNamedBy(failure, test)))
  }
}

/** A file's failures are those of its own project, where that is known. */
function failuresByFile(wanted: readonly Wanted[]): (file: TestFile) => Wanted[] {
  const byPath = groupBy(wanted, ({ file }) => file)
  return ({ path, project }) =>
    byPath.get(path)?.filter((each) => !project || (each.project?.startsWith(`[${project}] `) ?? true)) ?? []
}

function isNamedBy({ names, whole }: Wanted, test: TestCase): boolean {
  const own = namesOf(test)
  return (!!whole || own.length === names.length) && names.every((name, depth) => name === own[depth])
}
