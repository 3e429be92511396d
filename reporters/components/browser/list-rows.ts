import type { Cause } from '../../../shared/causes/cause.js'
import { mainPlaceOf } from '../../../shared/causes/causes.js'
import { errorAndLogsOf, isProblem } from '../../../shared/causes/findings.js'
import type { Location } from '../../../shared/events.js'
import { stripSequences } from '../../../shared/terminal/clean.js'
import { padEnd, truncate, widthOf } from '../../../shared/terminal/width.js'
import { nameOf } from '../../parts/failure/titles.js'
import { titleWithin } from '../../parts/page.js'
import { formatPlace } from '../../parts/place.js'
import { summaryOf } from '../../parts/recap/cause-summary.js'
import { leftAndRight } from './layout.js'
import { type CauseItem, type Item, isCause, isMember, type MemberItem } from './list-items.js'
import type { PanePage } from './pane-page.js'
import type { TestRecord } from './run-contents.js'

const POINTER = 2
/** In a narrower list, the place would leave too little for what went wrong. */
const PLACES_FROM = 76
/** In a narrower list, a test's name and what went wrong would both be cut, so the name has the row. */
const SUMMARIES_FROM = 60

/** An item's line, without the pointer. */
export function rowOf(item: Item, page: PanePage): string {
  const room = page.columns - POINTER
  if (isCause(item)) return causeRow(item, room, page)
  return isMember(item) ? `  ${memberRow(item, room - 2, page)}` : testRow(item, room, page)
}

/** The pointer marks the selection where there is no colour. */
export function withPointer(row: string, selected: boolean, focused: boolean, page: PanePage): string {
  const { colors, symbols, columns } = page
  if (!selected) return ' '.repeat(POINTER) + row
  const line = `${symbols.running} ${row}`
  return focused && colors.isColorSupported ? colors.inverse(padEnd(stripSequences(line), columns)) : line
}

function causeRow({ cause, open }: CauseItem, room: number, page: PanePage): string {
  const { colors, symbols, terminal } = page
  const { findings, kind } = cause
  const [closed, opened, times] = terminal.unicode ? '▸▾×' : '+-x'
  const single = kind === 'problem' ? symbols.warning : symbols.fail
  const mark = colors.red(
    findings.length === 1 ? single : `${open ? opened : closed} ${findings.length}${times}`,
  )
  const shown =
    findings.length === 1 && kind === 'failure' && room < SUMMARIES_FROM ? withoutSummary(cause) : cause
  return line(
    mark,
    (width) => summaryOf(shown, width, page),
    placeNote(mainPlaceOf(cause), room, page),
    room,
    page,
  )
}

/** The row of one test under its open cause. It says what went wrong only if the cause's tests differ in that. */
function memberRow({ finding, parent: { cause } }: MemberItem, room: number, page: PanePage): string {
  const findings = [finding]
  const alone = { ...cause, findings, variants: [{ failure: errorAndLogsOf(finding).failure, findings }] }
  const shown = cause.variants.length > 1 && room >= SUMMARIES_FROM ? alone : withoutSummary(alone)
  const text = (width: number) => (isProblem(finding) ? nameOf(finding, page) : summaryOf(shown, width, page))
  return line(page.parts.mark('fail'), text, '', room, page)
}

const withoutSummary = (cause: Cause): Cause => ({
  ...cause,
  variants: [{ failure: {}, findings: cause.findings }],
})

function testRow({ status, path, name, logs }: TestRecord, room: number, page: PanePage): string {
  const { parts, colors, symbols } = page
  const mark = status ? parts.mark(status) : colors.dim(symbols.gutter)
  const note = logs && status ? 'logs' : ''
  return line(mark, (width) => titleWithin([...path, name], width, page), note, room, page)
}

function line(
  mark: string,
  text: (width: number) => string,
  note: string,
  room: number,
  page: PanePage,
): string {
  const width = Math.max(4, room - widthOf(mark) - 1 - (note ? widthOf(note) + 2 : 0))
  const left = `${mark} ${truncate(text(width), width, page.symbols.ellipsis)}`
  return leftAndRight(left, note && page.colors.dim(note), room, page)
}

/** The place for the end of a row. If its path is too long, only the file's name is shown. The report has the rest. */
function placeNote(place: Location | undefined, room: number, page: PanePage): string {
  if (!place || room < PLACES_FROM) return ''
  const whole = formatPlace({ ...place, column: undefined }, page)
  const forms = [whole, whole.slice(whole.lastIndexOf('/') + 1)]
  return forms.find((form) => widthOf(form) <= room * 0.35) ?? ''
}
