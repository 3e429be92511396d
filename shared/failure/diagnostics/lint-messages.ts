import { isContainer, propertyOf, textOf, type Value } from '../../diff/value.js'
import type { Draft } from '../draft.js'
import { locationOf } from '../frames.js'

/** The elements of an array, and none of any other value. */
export const itemsOf = (list: Value): Value[] =>
  isContainer(list) && list.type === 'array' ? list.members.map(({ value }) => value) : []

/** A linter's messages on one file as one failure: errors first, and then by their place. */
export function readLintMessages(file: string, entries: Value[]): Draft {
  const messages = entries.map((entry) => {
    const data = propertyOf(entry, 'data') ?? entry
    const [text = '', rule] = [textOf(entry, 'message'), textOf(data, 'ruleId')]
    const warns = textOf(entry, 'severity') === 'warning'
    return {
      warns,
      message: `${warns ? 'warning: ' : ''}${text}${rule && !text.includes(`(${rule})`) ? ` (${rule})` : ''}`,
      location: locationOf(file, textOf(data, 'line'), textOf(data, 'column')),
    }
  })
  const [first, ...others] = messages
    .sort((a, b) => Number(a.warns) - Number(b.warns) || (a.location.line ?? 0) - (b.location.line ?? 0))
    .map(({ message, location }) => ({ message, location }))
  return { ...first, others }
}
