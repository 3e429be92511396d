import type { Attachment, Failure } from '../../../shared/events.js'
import { type Draft, MAX_CAUSES } from '../../../shared/failure/draft.js'
import { ownLocation } from '../../../shared/failure/frames.js'
import { draftFromError, failureFrom } from '../../../shared/failure/from-error.js'
import { readJestFailure } from '../../../shared/failure/messages/jest.js'
import { stripSequences } from '../../../shared/terminal/clean.js'
import { withBriefCallLog } from './call-log.js'
import { withStep } from './steps.js'
import type { TestCase, TestError, TestResult } from './types.js'

/** What a test gives as `expect(value, 'words')` stands above the matcher's own message. */
const OWN_WORDS = /^(?:Error: )?(?!expect\()(.+?)\n\n(?=expect\()/s
const BROWSER_LOGS = /\nBrowser logs:\n.*?(?=\nCall log:\n|$)/s
const TIMEOUT = /^Test timeout of \d+ms exceeded/

/** The last attempt that went wrong, with the files of every attempt. */
export function failureOf(test: TestCase): Failure | undefined {
  const result = test.results.findLast((each) => wentWrong(each, test))
  if (!result) return undefined
  const drafts = withoutEchoes(result.errors).map((error) => withStep(draftOf(error), error, result))
  const [first = { message: messageWithoutError(result) }, ...others] = drafts
  const failure = failureFrom([{ ...first, location: first.location ?? test.location }, ...others])
  const attachments = attachmentsOf([result, ...test.results.toReversed()])
  return attachments.length > 0 ? { ...failure, attachments } : failure
}

export const wentWrong = ({ status }: TestResult, { expectedStatus }: TestCase): boolean =>
  status !== expectedStatus && status !== 'skipped' && status !== 'interrupted'

const messageWithoutError = ({ status }: TestResult) =>
  status === 'passed' ? 'it is marked test.fail, but it passed' : `it ended as ${status}`

export function draftOf({ message, stack = '', value, location, cause }: TestError, depth = 0): Draft {
  const text = stripSequences(message ?? value ?? '')
  const frames = stripSequences(stack.replace(message ?? '', '')).match(/^ {4}at .*/gm) ?? []
  return {
    ...readMessage(text),
    stack: frames.map((frame) => frame.slice('    at '.length)).join('\n'),
    location: ownLocation(frames) ?? location,
    cause: cause && depth < MAX_CAUSES ? draftOf(cause, depth + 1) : undefined,
  }
}

/** Matchers for values word their messages as jest's do. Those that wait for a page say what they saw, as text. */
function readMessage(text: string): Draft {
  const said = text.replace(/^(?:Timeout)?Error: /, '').trim()
  // After a timeout Playwright closes the browser, and a call that is cut short by that quotes all of its output.
  const message = /^.*timeout of \d+ms exceeded/.test(said) ? said.replace(BROWSER_LOGS, '') : said
  if (/^Call log:$/m.test(message)) return { message: withBriefCallLog(message) }
  const [start = '', words] = OWN_WORDS.exec(message) ?? []
  const rest = message.slice(start.length)
  if (!rest.startsWith('expect(')) return draftFromError({ message })
  const read = readJestFailure(rest)
  return { ...read, message: [words, read.message].filter(Boolean).join('\n\n') }
}

/** A timeout is one error, and the call that it cut short is another. Only that one has a place, so it comes first. */
function withoutEchoes(errors: TestError[]): TestError[] {
  const said = ({ message = '' }: TestError) => stripSequences(message).trim()
  const timeout = errors.find((error) => TIMEOUT.test(said(error)))
  const call = timeout && errors[errors.indexOf(timeout) + 1]
  if (!timeout || !call || !/^Call log:$|timeout of \d+ms exceeded/m.test(said(call))) return errors
  const others = errors.filter((error) => error !== timeout)
  // The step names a hook or a fixture that ran out of time.
  return said(call).includes(TIMEOUT.exec(said(timeout))?.[0] ?? '') ? others : [...others, timeout]
}

/** Each name comes from the first of the `results` that has it, since a trace is often made only in a retry. */
function attachmentsOf(results: TestResult[]): Attachment[] {
  const found: Attachment[] = []
  for (const { attachments } of results) {
    const taken = new Set(found.map(({ name }) => name))
    for (const { name, path } of attachments) {
      // Playwright keeps those with an underscore to itself.
      if (!path || name.startsWith('_') || taken.has(name)) continue
      found.push({
        name,
        path,
        ...(name === 'trace' && { opener: `${packageRunner()} playwright show-trace` }),
      })
    }
  }
  return found
}

function packageRunner(): string {
  const agent = process.env.npm_config_user_agent ?? ''
  return agent.startsWith('yarn') ? 'yarn' : agent.startsWith('pnpm') ? 'pnpm exec' : 'npx'
}
