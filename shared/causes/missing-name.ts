import type { Location } from '../events.js'
import { type Finding, isInTestFile } from './findings.js'

/** A function or a class that is not there. */
const NO_SUCH_NAME = /^TypeError: .{1,200} is not a (?:function|constructor)$/
/** The classes whose methods no project renames. */
const BUILT_INS = [Array, String, Number, Promise, Map, Set, Date]

export const isNoSuchName = (message = ''): boolean => NO_SUCH_NAME.test(message)

/** A key for a name that a test's own line could not find, as when an export is renamed. That line is not the mistake. */
export function missingNameOf(
  message: string,
  place: Location | undefined,
  finding: Finding,
): string | undefined {
  const name =
    isNoSuchName(message) && isInTestFile(place, finding) && /([\w$]+)\)? is not a /.exec(message)?.[1]
  // `rows.map` fails for what `rows` is, not for want of `map`.
  return name && !BUILT_INS.some(({ prototype }) => name in prototype) ? `no function ${name}` : undefined
}
