import path, { isAbsolute, relative, resolve } from 'node:path'
import { statsIfAny } from '../../../shared/files/unstubbed-fs.js'
import { filesOf, isWholeFile, literally, type Selection } from '../../../shared/run/rerun/selection.js'
import { MAX_FILTER_LENGTH } from '../attach/attacher.js'
import { takeFlag } from '../attach/flags.js'

/** What Node takes for a test file in a folder. */
const TEST_FILE = /(?:^|\/)(?:test\/.*|test(?:-[^/]*)?|[^/]*[._-]test)\.[cm]?[jt]s$/
/** A few tests would miss these thresholds. */
const THRESHOLDS = ['--test-coverage-lines', '--test-coverage-branches', '--test-coverage-functions']

/** Node's arguments for running only these tests. `given` are the files, folders and globs of the script. */
export function narrowed(flags: readonly string[], given: readonly string[], selection: Selection): string[] {
  const isModern = Number.parseInt(process.versions.node, 10) > 20
  // Node 20 knows a test only by its own name, and later versions by all its names.
  const patterns = selection.wanted.map(
    ({ names }) => `^${literally((isModern ? names : names.slice(-1)).join(' '))}$`,
  )
  const byName = !selection.wanted.some(isWholeFile) && patterns.join().length < MAX_FILTER_LENGTH
  const filter = byName ? [`--test-name-pattern=${[...new Set(patterns)].join('|')}`] : []
  const { rest } = takeFlag(flags, [...THRESHOLDS, ...(byName ? ['--test-name-pattern'] : [])])

  // A test's file is where it is declared. If that is a helper, any of the script's files may have run it.
  const files = filesOf(selection)
  const byFile =
    selection.wanted.every(({ file }) => file && isAmong(given, file)) &&
    files.join().length < MAX_FILTER_LENGTH &&
    !flags.some((flag) => flag.startsWith('--test-shard'))
  // From Node 21 on, an argument is a glob.
  const asArgument = (file: string) => (isModern ? relative('.', file).replace(/[[*?{(]/g, '[$&]') : file)
  return [...rest, ...filter, ...(byFile ? files.map(asArgument) : given)]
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
