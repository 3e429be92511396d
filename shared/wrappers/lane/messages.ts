import { LIMITS } from '../../limits.js'
import { WRAPPERS } from '../tools/index.js'
import type { Meaning, Wrapper } from '../wrapper.js'

/** What a wrapper says with one line. */
export interface Message {
  readonly wrapper: Wrapper
  readonly meaning: Meaning
  /** The group of its pattern. */
  readonly captured: string | undefined
  /** It is the wrapper's last word on the program. */
  readonly isEnding: boolean
}

/** Most lines are no message, which one pattern can tell. */
const ANY_MESSAGE = new RegExp(
  WRAPPERS.flatMap(({ messages = [] }) => messages.map(([{ source }]) => source)).join('|'),
)

/** `labeller` is the wrapper whose label the line had. */
export function messageIn(line: string, labeller?: Wrapper): Message | undefined {
  const text = line.slice(0, LIMITS.wrapperLine).trimEnd()
  if (!text) return undefined
  if (!ANY_MESSAGE.test(text)) return ownMessageIn(text, labeller)
  for (const wrapper of WRAPPERS) {
    const message = match(text, wrapper, 'messages')
    if (message) return message
  }
  return undefined
}

export const ownMessageIn = (line: string, wrapper: Wrapper | undefined): Message | undefined =>
  wrapper && match(line.slice(0, LIMITS.wrapperLine), wrapper, 'ownMessages')

export const isBanner = (message: Message | undefined): boolean =>
  message?.meaning === 'banner' || message?.meaning === 'starts'

function match(text: string, wrapper: Wrapper, rules: 'messages' | 'ownMessages'): Message | undefined {
  for (const [pattern, meaning] of wrapper[rules] ?? []) {
    const found = pattern.exec(text)
    if (found)
      return {
        wrapper,
        meaning,
        captured: found[1],
        isEnding: rules === 'ownMessages' && meaning !== 'banner',
      }
  }
  return undefined
}

/** A package manager's account of a script that failed, of which only some lines are messages. */
const SCRIPT_FAILED = /^npm (?:error|ERR!)|^info Visit https:\/\/yarnpkg|\bELIFECYCLE\b/

/** A line with which a wrapper only says what it runs, or that this has failed. */
export function isWrappersWord(line: string): boolean {
  const meaning = messageIn(line)?.meaning
  return SCRIPT_FAILED.test(line) || (!!meaning && !['crashed', 'died', 'run-died'].includes(meaning))
}
