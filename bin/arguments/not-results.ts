import { dirname, extname, join } from 'node:path'
import { readdirSync, readText, statsIfAny } from '../../shared/files/unstubbed-fs.js'

/** What runs the tests in a file with each ending. */
const RUNNERS: Record<string, (tests: string) => string> = {
  '.t': (tests) => `prove -v ${tests}`,
  '.pl': (tests) => `prove -v ${tests}`,
  '.bats': (tests) => `bats --tap ${tests}`,
}
const SCRIPT = /\.(?:[cm]?[jt]sx?|sh|py|rb|lua|php|raku(?:test)?)$/

/** A file whose first line, comments apart, is TAP or a saved run is read, whatever its name. */
const RESULTS = /^(?:#.*\n|\s)*(?:K?TAP version|1\.\.\d|(?:not )?ok\b|\{"type")/

/** Whether a file that was given as an input is a test's source, as with `tap-report t/*.t`. */
export function isTestSource(file: string): boolean {
  if (!statsIfAny(file)?.isFile()) return false
  const head = readText(file, 1000)
  return (extname(file) in RUNNERS || SCRIPT.test(file) || head.startsWith('#!')) && !RESULTS.test(head)
}

/** The message for tests that were given in place of their results. `what` is, for example, `a folder`. */
export function notResults(path: string, what: string): string {
  const inside = statsIfAny(path)?.isDirectory() ? readdirSync(path) : undefined
  const tests = inside ? path : join(dirname(path), `*${extname(path)}`)
  const runner = (inside ?? [path]).map((name) => RUNNERS[extname(name)]).find(Boolean)
  const saved = inside?.map(extname).find((ending) => ending === '.tap' || ending === '.jsonl')
  const lines = [
    `${path} is ${what}, and tap-report reads the results of tests. To run them, put their command after --:`,
    `  tap-report -- ${runner?.(tests) ?? 'npm test'}`,
    ...(saved ? [`To read the results in it, name the files: tap-report ${join(path, `*${saved}`)}`] : []),
  ]
  return lines.join('\n')
}
