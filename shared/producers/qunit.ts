import type { Dialect } from '../failure/diagnostics/diagnostics.js'
import type { Draft } from '../failure/draft.js'

export const qunitFailures: Dialect = {
  recognizes: (diagnostics) => /^(?:failed|todo)$/.test(diagnostics.peek('severity')?.inline.trim() ?? ''),
  read: (diagnostics) => readQunitMessage(diagnostics.takeText('message') ?? ''),
}

/** QUnit's messages are mostly stock phrases, and one of them carries a frame. */
export function readQunitMessage(message: string): Draft {
  const asked = /^failed, expected argument to be (truthy|falsy)/.exec(message)?.[1]
  if (asked) return { message: '', operator: asked }
  return {
    message: message === 'failed' ? '' : message.replace(/^Died on test #\d+: (.*?)\n +at .*$/s, '$1'),
  }
}
