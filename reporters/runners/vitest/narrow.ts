import { relative } from 'node:path'
import { namePattern } from '../../../shared/run/rerun/selection.js'
import { narrow, type RerunRequest } from '../hand-over/attachment.js'
import type { Vitest } from './types.js'

/** vitest 5 joins a test's names with ` > `, and older versions with a space. */
const JOINT = '(?: > | )'

const asGlob = (path: string) => path.replaceAll('\\', '/').replace(/[()[\]{}*?!+@|]/g, '\\$&')

/** Asks vitest for these tests alone. The files go into its config, since as arguments they would add to the script's own. */
export function narrowVitest(vitest: Vitest, rerun: RerunRequest): void {
  const { testNamePattern, shard } = vitest.config
  const { names, files: wanted } = narrow(rerun, {
    hasOwnFilter: !!testNamePattern,
    isSharded: !!shard,
    picksFiles: true,
  })
  if (names) vitest.setGlobalTestNamePattern(new RegExp(namePattern(names, JOINT)))
  if (!wanted) return
  for (const project of vitest.projects) {
    const { config } = project
    const files = wanted.filter((file) => project.matchesTestGlob(file.replaceAll('\\', '/')))
    config.include = files.map((file) => asGlob(relative(config.dir || config.root, file)))
    config.includeSource = []
  }
}
