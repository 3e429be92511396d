import type { Failure } from '../../../shared/events.js'
import type { Draft } from '../../../shared/failure/draft.js'
import { ownLocation, splitStack } from '../../../shared/failure/frames.js'
import { draftFromError, failureFrom } from '../../../shared/failure/from-error.js'
import { readJestFailure } from '../../../shared/failure/messages/jest.js'
import { stripSequences } from '../../../shared/terminal/clean.js'
import type { JestFileResult } from './types.js'

const CODE_FRAME = /^ +(?:> )?\d* \|/
/** It lists the test file too, which would make one missing module look like many causes. */
const REQUIRE_STACK = /\n+Require stack:(?:\n[ -].*)+/
const OF_THE_FILE = 'Test suite failed to run'

/** jest's own report has a section for each error. */
const sectionsOf = (report: JestFileResult['failureMessage']) =>
  stripSequences(report ?? '')
    .split(/^ {2}● /m)
    .slice(1)

/** The failure of each test of a file, in order. */
export function failuresOf({ testResults, failureMessage }: JestFileResult): (Failure | undefined)[] {
  const sections = sectionsOf(failureMessage).filter((section) => !section.startsWith(OF_THE_FILE))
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
  const draft = readJestFailure(text.replace(REQUIRE_STACK, ''))
  const report =
    sectionsOf(failureMessage).find((section) => section.startsWith(OF_THE_FILE)) ??
    stripSequences(failureMessage ?? '')
  // A resolver's error keeps its frames apart from its text, and a compiler's are lost among its own.
  if (!ownLocation(draft.stack?.split('\n')))
    draft.stack = splitStack(report).frames.join('\n') || draft.stack
  return failureFrom([withCause(draft, cause, report)])
}

/** jest 29 leaves the cause out of an error's text. The error has it, unless it came from a worker: then only jest's report does. */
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
  // A timeout is its own cause, and only that one has the test's frame.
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
