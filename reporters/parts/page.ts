import type { Layout } from '../../shared/diff/rows.js'
import type { Path } from '../../shared/events.js'
import type { Project } from '../../shared/files/project-files.js'
import type { Terminal } from '../../shared/terminal/capabilities.js'
import { clean } from '../../shared/terminal/clean.js'
import type { Style } from '../../shared/terminal/colors-and-symbols.js'
import { widthOf, wrap } from '../../shared/terminal/width.js'
import type { DetailOptions } from './display-options.js'

/** The most names that a shortened title has. */
const MAX_NAMES = 8

/** All that decides how a part is drawn. */
export interface Page extends Style {
  readonly terminal: Terminal
  readonly project: Project
  readonly detail: Readonly<DetailOptions>
  /** Whether the run is being kept with its command, so that `tap-report --failed` could follow it. */
  canRerun(): boolean
  /** In a rerun: the command that runs the tests which it left out. */
  readonly commandForTheRest?: (() => string | undefined) | undefined
  /** Another process may write to the terminal, as the one before us in a pipe does. */
  readonly sharesTerminal: boolean
  /** The height of a screen. */
  rows(): number
  /** For values that stand `indent` columns in. */
  layout(indent: number): Layout
}

export const indented = (lines: readonly string[]): string[] => lines.map((line) => line && `  ${line}`)

/** Joins the sections that have lines, with a blank line between them. */
export function paragraphs(sections: readonly (readonly string[])[]): string[] {
  const joined: string[] = []
  for (const lines of sections) {
    if (lines.length > 0 && joined.length > 0) joined.push('')
    for (const line of lines) joined.push(line)
  }
  return joined
}

export const block = (lines: readonly string[]): string => (lines.length > 0 ? `${lines.join('\n')}\n` : '')

/** Wraps text that follows a prefix `margin` columns wide, and keeps later lines under its start. */
export function hanging(text: string, margin: number, columns: number | undefined): string {
  return columns === undefined ? text : wrap(text, columns - margin).join(`\n${' '.repeat(margin)}`)
}

export function titleOf(path: Path, name: string | undefined, { symbols }: Style): string {
  return (name === undefined ? path : [...path, name]).map(clean).join(` ${symbols.separator} `)
}

/** Drops outer groups until the title fits, and puts `mark` in their place: `… › totals › adds up`. */
export function titleWithin(
  names: Path,
  room: number,
  style: Style,
  mark = [style.symbols.ellipsis],
): string {
  const from = (depth: number) =>
    titleOf(depth > 0 ? [...mark, ...names.slice(depth)] : names, undefined, style)
  let depth = Math.max(0, names.length - MAX_NAMES)
  while (depth < names.length - 1 && widthOf(from(depth).slice(0, 1000)) > room) depth++
  return from(depth)
}
