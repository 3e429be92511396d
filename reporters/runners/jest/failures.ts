import type { Failure } from '../../../shared/events.js'
import type { Draft } from '../../../shared/failure/draft.js'
import { ownLocation, splitStack } from '../../../shared/failure/frames.js'
import { draftFromError, failureFrom } from '../../../shared/failure/from-error.js'
import { withoutRequireStack } from '../../../shared/failure/messages/import-error.js'
import { readJestFailure } from '../../../shared/failure/messages/jest.js'
import { stripSequences } from '../../../shared/terminal/clean.js'
import type { JestFileResult } from './types.js'

const CODE_FRAME = /^ +(?:> )?\d* \|/
/** The title of a section about a whole file. */
const FILE_SECTION = 'Test suite failed to run'

/** jest's own report has a section for each error. */
const sectionsOf = (report: JestFileResult['failureMessage']) =>
  stripSequences(report ?? '')
    .split(/^ {2}● /m)
    .slice(1)

/** The failure of each test of a file, in order. */
export function failuresOf({ testResults, failureMessage }: JestFileResult): (Failure | undefined)[] {
  const sections = sectionsOf(failureMessage).filter((section) => !section.startsWith(FILE_SECTION))
  const errors = testResults.reduce((sum, { failureMessages }) => sum + failureMessages.length, 0)
  let next = 0
  return testResults.map(({ failureMessages, failureDetails }) => {
    const drafts = failureMessages.map((text, at) => {
      const { matcherResult, cause } = failureDetails?.[at] ?? {}
      const section = sections.length === errors ? sections[next++] : undefined
      return withCause(readJestFailure(text, matcherResult), cause, section)
    })
    return failureFrom(drafts)
  })
}

/** Why a file could not run. */
export function fileFailureOf({ testExecError, failureMessage }: JestFileResult): Failure | undefined {
  if (!testExecError) return undefined
  const { stack, message, cause } = testExecError
  const text = stack || message || failureMessage || 'the file failed to run'
  const draft = readJestFailure(withoutRequireStack(text))
  const report =
    sectionsOf(failureMessage).find((section) => section.startsWith(FILE_SECTION)) ??
    stripSequences(failureMessage ?? '')
  // For a missing module or a syntax error, only jest's report has a frame in the user's code.
  if (!ownLocation(draft.stack?.split('\n')))
    draft.stack = splitStack(report).frames.join('\n') || draft.stack
  return failureFrom([withCause(draft, cause, report)])
}

/**
 * jest 29 leaves the cause out of an error's text. It is read from the live error or, where a worker has lost that, from
 * the error's `section` of jest's own report.
 */
function withCause(draft: Draft, live: unknown, section = ''): Draft {
  if (draft.cause) return draft
  const printed = section.split(/^ +Cause:\n/m).slice(1)
  const fromWorker = live === undefined || (printed.length > 0 && !(live as Error | null)?.stack)
  const cause = fromWorker
    ? printed.reduceRight<Draft | undefined>(
        (cause, text) => ({ ...readPrintedCause(text), cause }),
        undefined,
      )
    : draftFromError(live)
  // jest gives a timeout a cause with the same message. Only that cause has the test's frame.
  if (draft.message && cause?.message?.replace(/^thrown: "(.*)"$/s, '$1') === draft.message)
    return {
      ...draft,
      stack: ownLocation(draft.stack?.split('\n')) ? draft.stack : cause.stack,
      cause: cause.cause,
    }
  return { ...draft, cause }
}

function readPrintedCause(text: string): Draft {
  const lines = text.split('\n').filter((line) => !CODE_FRAME.test(line))
  const { header, frames } = splitStack(lines.join('\n'))
  return { message: header.replace(/^ +/gm, ''), stack: frames.join('\n') }
}
