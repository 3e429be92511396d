import type { Failure } from '../../events.js'

// Once a test in a file has failed, `node --test` no longer reports that file as failed when it crashes.

const LATE_ERROR = /^(?:Error|Warning): .*\bgenerated asynchronous activity after the test ended\b.*/m

/** Only at the margin, where no condition stands around it. */
const DECLARATION = /^(?:await )?(?:test|it|describe|suite)\(\s{0,40}(['"`])((?:(?!\1).){1,500})\1/gm

/** All that is left of an error that outlived its test, such as an unhandled rejection, is this comment. */
export const lateErrorIn = (text: string): string | undefined => LATE_ERROR.exec(text)?.[0]

/** A file with no failed test is reported as one, with its exit code. A code of 1 is an ordinary error. */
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
