import picocolors from 'picocolors'

type Colors = ReturnType<typeof picocolors.createColors>

const UNICODE = {
  pass: '✔',
  fail: '✖',
  skip: '↓',
  todo: '☐',
  problem: '✖',
  warning: '⚠',
  running: '❯',
  separator: '›',
  ellipsis: '…',
  gutter: '│',
  space: '·',
  tab: '→',
  newline: '↵',
  barDone: '█',
  barLeft: '░',
}

type Symbols = Readonly<typeof UNICODE>

const ASCII: Symbols = {
  pass: 'v',
  fail: 'x',
  skip: 's',
  todo: 't',
  problem: 'x',
  warning: '!',
  running: '>',
  separator: '>',
  ellipsis: '...',
  gutter: '|',
  space: '_',
  tab: '\\t',
  newline: '\\n',
  barDone: '#',
  barLeft: '-',
}

export interface Style {
  readonly colors: Colors
  readonly symbols: Symbols
}

export function createStyle({ color, unicode }: { color: boolean; unicode: boolean }): Style {
  return { colors: picocolors.createColors(color), symbols: unicode ? UNICODE : ASCII }
}
