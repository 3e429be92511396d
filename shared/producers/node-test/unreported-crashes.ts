import type { Failure } from '../../events.js'
import { LATE_ERROR } from './habits.js'

// `node --test` reports a file that crashed as a failed test, and not at all once a test in that file has failed.

/** A test's declaration. Only an unindented one counts, since an indented one may be inside an `if`. */
const DECLARATION = /^(?:await )?(?:test|it|describe|suite)\(\s{0,40}(['"`])((?:(?!\1).){1,500})\1/gm

/** A file whose tests passed fails with this in its message, if an error such as a rejection outlived its test. */
export const lateErrorIn = ({ message }: Failure = {}): string | undefined =>
  message?.split('\n').find((line) => LATE_ERROR[0].test(line))

/** How a file died, from the signal or exit code in its failure. Undefined for code 1, which is an ordinary error. */
export function howFileDied({ extra = {} }: Failure = {}): string | undefined {
  const { signal, exitCode } = extra
  if (typeof signal === 'string' && signal.startsWith('SIG')) return `was killed by ${signal}`
  return typeof exitCode === 'number' && exitCode > 1 ? `exited with code ${exitCode}` : undefined
}

/**
 * The TAP of a file that died is just that of a shorter file, but its source still declares the other tests.
 * Gives the names of its top-level tests, and none if it is no file of node:test.
 */
export function testsDeclaredIn(lines: readonly string[]): string[] {
  if (!lines.some((line) => /['"]node:test['"]/.test(line))) return []
  let inComment = false
  const code = lines.filter((line) => {
    const isComment = inComment || line.trimStart().startsWith('/*')
    inComment = isComment && !line.includes('*/')
    return !isComment
  })
  return Array.from(code.join('\n').matchAll(DECLARATION), ([, , name = '']) => name)
}

export const WHY_UNREPORTED =
  'It probably crashed or was killed. node --test does not say so once a test in the file has failed.'
