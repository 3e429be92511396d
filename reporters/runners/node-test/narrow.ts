import path, { isAbsolute, relative, resolve } from 'node:path'
import { statsIfAny } from '../../../shared/files/unstubbed-fs.js'
import { mayUpdateSnapshots } from '../../../shared/run/rerun/narrowing.js'
import { namePattern } from '../../../shared/run/rerun/selection.js'
import { MAX_FILTER_LENGTH } from '../attach/attacher.js'
import { hasFlag, takeFlag } from '../attach/flags.js'
import { narrow, type RerunRequest } from '../hand-over/attachment.js'
import { valuesOf } from './reporter-flags.js'

/** What Node takes for a test file in a folder. */
const TEST_FILE = /(?:^|\/)(?:test\/.*|test(?:-[^/]*)?|[^/]*[._-]test)\.[cm]?[jt]s$/
/** A few tests would miss these thresholds. */
const THRESHOLDS = ['--test-coverage-lines', '--test-coverage-branches', '--test-coverage-functions']

/** Node's arguments for running only these tests. `given` are the files, folders and globs of the script. */
export function narrowed(flags: readonly string[], given: readonly string[], rerun: RerunRequest): string[] {
  const { names, files } = narrow(rerun, {
    hasOwnFilter: valuesOf('test-name-pattern').length > 0 || hasFlag(flags, ['--test-name-pattern']),
    prunesSnapshots: mayUpdateSnapshots(flags, process.env) || valuesOf('test-update-snapshots').length > 0,
    isSharded: valuesOf('test-shard').length > 0,
    // A test's file is where it is declared. If that is a helper, any of the script's files may have run it.
    picksFiles: rerun.wanted.every(({ file }) => file && isAmong(given, file)),
    maxLength: MAX_FILTER_LENGTH,
  })
  if (!names && !files) return [...flags, ...given]
  const isModern = Number.parseInt(process.versions.node, 10) > 20
  // Node 20 knows a test only by its own name, and later versions by all its names. A group that matches runs whole.
  const known = names?.map((each) => ({ names: isModern ? each.names : each.names.slice(-1) }))
  // From Node 21 on, an argument is a glob.
  const asArgument = (file: string) => (isModern ? relative('.', file).replace(/[[*?{(]/g, '[$&]') : file)
  return [
    ...takeFlag(flags, THRESHOLDS).rest,
    ...(known ? [`--test-name-pattern=${namePattern(known, ' ')}`] : []),
    ...(files?.map(asArgument) ?? given),
  ]
}

function isAmong(given: readonly string[], file: string): boolean {
  const { matchesGlob } = path as { matchesGlob?: (path: string, glob: string) => boolean }
  return (given.length > 0 ? given : ['.']).some((arg) => {
    if (!statsIfAny(arg)?.isDirectory()) return resolve(arg) === file || !!matchesGlob?.(file, resolve(arg))
    const inner = relative(arg, file)
    return (
      !inner.startsWith('..') &&
      !isAbsolute(inner) &&
      TEST_FILE.test(relative('.', file).replaceAll('\\', '/'))
    )
  })
}
