/** In the order of the help. A key is a character, or one of the longer names that `keysOf` gives. */
export const BINDINGS = {
  down: { keys: ['Down', 'j'], help: 'next' },
  up: { keys: ['Up', 'k'], help: 'previous' },
  scrollDown: { keys: ['PgDn', 'Space'], help: 'scroll the report down' },
  scrollUp: { keys: ['PgUp', 'b'], help: 'scroll the report up' },
  toggle: { keys: ['Enter'], help: 'list the tests of a cause' },
  filter: { keys: ['/'], help: 'filter by name, place or message' },
  expand: { keys: ['e'], help: 'expand the diff and the stack' },
  all: { keys: ['a'], help: 'all tests, with their logs' },
  edit: { keys: ['o'], help: 'open the place in your editor' },
  rerun: { keys: ['r'], help: 'run the command again' },
  rerunFailed: { keys: ['f'], help: 'run the failed tests again' },
  quit: { keys: ['q'], help: 'quit' },
  open: { keys: ['Right', 'l'], help: 'open a cause' },
  close: { keys: ['Left', 'h'], help: 'close it' },
  leapDown: { keys: [']'], help: 'a page down the list' },
  leapUp: { keys: ['['], help: 'a page up the list' },
  first: { keys: ['Home', 'g'], help: 'first' },
  last: { keys: ['End', 'G'], help: 'last' },
  back: { keys: ['Esc'], help: 'close this, or clear the filter' },
  help: { keys: ['?'], help: 'these keys' },
  interrupt: { keys: ['Ctrl-C'], help: 'interrupt the tests, and quit' },
  suspend: { keys: ['Ctrl-Z'], help: 'suspend' },
}

export type Action = keyof typeof BINDINGS

export const ACTIONS = Object.keys(BINDINGS) as Action[]

export const actionOf = (key: string): Action | undefined =>
  ACTIONS.find((action) => BINDINGS[action].keys.includes(key === ' ' ? 'Space' : key))

/** The filter after a key, or undefined if that key is not for typing. */
export function typed(query: string, key: string): string | undefined {
  if (key === 'Backspace') return Array.from(query).slice(0, -1).join('')
  if (key === 'Ctrl-U') return ''
  if (key === 'Ctrl-W') return query.slice(0, query.trimEnd().lastIndexOf(' ') + 1)
  return Array.from(key).length === 1 ? query + key : undefined
}
