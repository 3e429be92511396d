import { string } from '../../diff/value.js'
import type { Draft } from '../draft.js'

const PAGE_OPENING = /\n\n?Ignored nodes: comments, .*\n/

/**
 * testing-library adds the page's markup to its own errors, and to any error that ends a `waitFor`. `read` gets the
 * message without it, and the page becomes a field of the failure.
 *
 *     Unable to find an element with the text: Send.
 *
 *     Ignored nodes: comments, script, style
 *     <body>
 */
export function withPageApart(message: string, read: (message: string) => Draft): Draft {
  const [said = '', ...pages] = message.includes('\nIgnored nodes: ') ? message.split(PAGE_OPENING) : []
  if (pages.length === 0) return read(message)
  // A query that fails inside `waitFor` has the page twice. jest then repeats the message, right after the markup.
  const [page = ''] = pages
    .map((each) => each.split(`Error: ${said}`, 1)[0]?.replace(/(?<=>)\w+$/, '') ?? '')
    .sort((a, b) => b.length - a.length)
  const draft = read(said.trimEnd())
  return { ...draft, extra: [...(draft.extra ?? []), ['page', string(page)]] }
}
