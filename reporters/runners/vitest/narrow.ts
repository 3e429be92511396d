import { relative } from 'node:path'
import { filesOf, namePatternWithinFiles, type Selection } from '../../../shared/run/rerun/selection.js'
import type { Vitest } from './types.js'

/** vitest 5 joins a test's names with ` > `, and older versions with a space. */
const JOINT = '(?: > | )'

const asGlob = (path: string) => path.replaceAll('\\', '/').replace(/[()[\]{}*?!+@|]/g, '\\$&')

/** Asks vitest for these tests alone. The files go into its config, since as arguments they would add to the script's own. */
export function narrow(vitest: Vitest, selection: Selection): void {
  const pattern = namePatternWithinFiles(selection, JOINT)
  if (pattern) vitest.setGlobalTestNamePattern(new RegExp(pattern))
  for (const project of vitest.projects) {
    const { config } = project
    const files = filesOf(selection).filter((file) => project.matchesTestGlob(file.replaceAll('\\', '/')))
    config.include = files.map((file) => asGlob(relative(config.dir || config.root, file)))
    config.includeSource = []
  }
}
