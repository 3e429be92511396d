import { mayUpdateSnapshots } from '../../../shared/run/rerun/narrowing.js'
import { namePattern } from '../../../shared/run/rerun/selection.js'
import { narrow } from '../hand-over/attachment.js'
import { attached } from '../hand-over/offer.js'
import type { MochaOptions, MochaRunner } from './types.js'

/** For a rerun. mocha has loaded every file by now, so their root hooks stay. It reads `grep` after it has made its reporter. */
export function narrowMocha(runner: MochaRunner, options: MochaOptions): void {
  const { rerun, args = [] } = attached() ?? {}
  if (!rerun) return
  const root = runner.suite
  const { names, files } = narrow(rerun, {
    hasOwnFilter: !!options.grep,
    prunesSnapshots: mayUpdateSnapshots(args, process.env),
    // Without the file that has a `.only`, the tests that it keeps out would run.
    picksFiles: !!root && !runner.isParallelMode?.() && !root.hasOnly?.(),
  })
  if (names) options.grep = new RegExp(namePattern(names, ' '))
  if (!files || !root) return
  const wanted = new Set(files)
  const isWanted = ({ file }: { file?: string }) => !file || wanted.has(file)
  root.suites = root.suites.filter(isWanted)
  root.tests = root.tests.filter(isWanted)
  runner.total = root.total()
}
