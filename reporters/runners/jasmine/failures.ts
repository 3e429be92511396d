import { fromLive } from '../../../shared/diff/from-live.js'
import type { Failure } from '../../../shared/events.js'
import { type Draft, MAX_CAUSES } from '../../../shared/failure/draft.js'
import { ownLocation } from '../../../shared/failure/frames.js'
import { draftFromError, failureFrom } from '../../../shared/failure/from-error.js'
import { readAssertMessage } from '../../../shared/failure/messages/node-assert.js'
import { readJasmineMessage } from '../../../shared/producers/jasmine.js'
import { stripSequences } from '../../../shared/terminal/clean.js'
import type { Expectation, Result } from './types.js'

const NOT_RUN = /^Not run because a beforeAll function failed/
const PROPERTIES = /^error properties: (?:\w+\()?(.*?)\)?$/m

/** Before version 6 the compared values come too, but the spec may have changed them since. So only the words are read. */
export function failureOf({ failedExpectations = [], filename }: Partial<Result>): Failure | undefined {
  const drafts = failedExpectations.map((expectation) => {
    const draft = draftOf(expectation)
    // A timeout has no frame in the spec.
    const hasPlace = ownLocation(draft.stack?.split('\n'))
    return hasPlace || !filename ? draft : { ...draft, location: { file: filename } }
  })
  return failureFrom(drafts)
}

function draftOf({ message, stack }: Expectation): Draft {
  if (NOT_RUN.test(message)) return { message: 'it did not run, since a beforeAll failed', cancelled: true }
  const [own = '', ...causes] = stripSequences(stack ?? '').split(/^Caused by: /m, MAX_CAUSES + 1)
  const read = readMessage(stripSequences(message))
  const properties = !message.startsWith('AssertionError') && PROPERTIES.exec(own)?.[1]
  return {
    ...read,
    stack: framesIn(own),
    ...(properties && { extra: [['properties', fromLive(properties)]] }),
    cause: causes.reduceRight<Draft | undefined>(
      (cause, text) => ({
        ...readMessage(text.split(/\n {4}at /, 1)[0] ?? ''),
        stack: framesIn(text),
        cause,
      }),
      undefined,
    ),
  }
}

function readMessage(text: string): Draft {
  const message = text.replace(/^(?:Assertion)?Error(?: \[ERR_ASSERTION\])?: /, '')
  const asserted = text.startsWith('AssertionError') && readAssertMessage(message)
  return readJasmineMessage(message) ?? (asserted ? { message, ...asserted } : draftFromError({ message }))
}

const framesIn = (stack: string) => stack.match(/(?<=^ {4}at )(?!<Jasmine>).*/gm)?.join('\n')
