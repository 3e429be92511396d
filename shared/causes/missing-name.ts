import type { Location } from '../events.js'
import { sameFile } from './findings.js'

/** A function or a class that is not there, or a name that a file lacks. */
const NO_SUCH_NAME =
  /^(?:TypeError: .{1,200} is not a (?:function|constructor)|ReferenceError: \S+ is not defined)$/
/** The classes whose methods no project renames. */
const BUILT_INS = [Array, String, Number, Promise, Map, Set, Date]
/** For TAP, which does not say what file declares a test. */
const TEST_FILE = /[\\/](?:tests?|spec|__tests__)[\\/][^\\/]+$|[\\/._-](?:test|spec)\.\w+$/

export const isNoSuchName = (message = ''): boolean => NO_SUCH_NAME.test(message)

/** A key for a name that a test's own line could not find, as when an export is renamed. That line is not the mistake. */
export function missingNameOf(
  message: string,
  place: Location | undefined,
  testFile: string | undefined,
): string | undefined {
  if (!place || !isNoSuchName(message)) return undefined
  if (!(testFile ? sameFile(testFile, place.file) : TEST_FILE.test(place.file))) return undefined
  const name = /([\w$]+)\)? is not a /.exec(message)?.[1]
  // A name that is not defined is mended in each file, and `rows.map` fails for what `rows` is, not for want of `map`.
  const isLocal = !name || BUILT_INS.some(({ prototype }) => name in prototype)
  return isLocal ? `${place.file} ${message}` : `no function ${name}`
}
