import type { Style } from '../terminal/colors-and-symbols.js'

export interface Layout extends Style {
  /** Columns for a line's text. Longer strings are windowed around their changes. */
  readonly width: number
  /** Unchanged lines to keep beside a change. */
  readonly context: number
  /** Fold nothing, and allow far more output. */
  readonly expand: boolean
  /** The ids of edits that other diffs have shown. If it is given, a diff shows no edit a second time. */
  readonly shownEdits?: ReadonlySet<string | undefined>
}

export type Sign = '-' | '+' | ' '

/** A line of a diff. `text` is safe to print, and may hold highlights. */
export interface Row {
  sign: Sign
  text: string
  /** It is our remark, and no part of the value. */
  remark?: true | undefined
}

export const maxRows = ({ expand }: Layout): number => (expand ? 10_000 : 120)

export const remark = (text: string, { symbols }: Layout): Row => ({
  sign: ' ',
  text: `${symbols.ellipsis} ${text}`,
  remark: true,
})

export const indentRow = ({ sign, text, remark }: Row): Row => ({ sign, text: `  ${text}`, remark })

/** Cyan against yellow stays apart under red-green colour blindness. */
export const painterOf = (sign: '-' | '+', { colors }: Style) => (sign === '-' ? colors.cyan : colors.yellow)

export function paintRow({ sign, text, remark }: Row, layout: Layout): string {
  if (sign !== ' ') return painterOf(sign, layout)(`${sign} ${text}`)
  if (!text) return ''
  return `  ${remark ? layout.colors.dim(text) : text}`
}
