import { errorAndLogsOf } from '../../../shared/causes/findings.js'
import { fromJson } from '../../../shared/diff/json.js'
import { isString } from '../../../shared/diff/value.js'
import type { Failure, Json, Location } from '../../../shared/events.js'
import { clean, cleanLines } from '../../../shared/terminal/clean.js'
import { wrap } from '../../../shared/terminal/width.js'
import type { Parts } from '../../contract.js'
import { baselineMark } from '../baseline.js'
import { block, hanging, indented, type Page, paragraphs, titleOf } from '../page.js'
import { formatPlace, shortMessage } from '../place.js'
import { attachmentLines } from './attachments.js'
import { codeFrame } from './code-frame.js'
import { logSections } from './logs.js'
import { stackLines } from './stack.js'
import { labelled, valueLines } from './values.js'

const MAX_TEXT_LINES = 200

export function titleLine(title: string, { colors, symbols, terminal }: Page, indent = 0): string {
  const columns = terminal.columns && terminal.columns - indent
  return `${colors.red(symbols.fail)} ${hanging(colors.bold(title), 2, columns)}`
}

/** One failure, whole. */
export function failureBlock(test: Parameters<Parts['failure']>[0], page: Page): string {
  const { name, path, outputBefore = [], outputAfter = [] } = test
  const finding = { ...test, outputBefore, outputAfter }
  const { failure } = errorAndLogsOf(finding)
  const body = paragraphs([
    failureLines(failure, page, 2),
    attachmentLines([finding], page),
    ...logSections(finding, page, 'all'),
  ])
  return block([titleLine(titleOf(path, name, page) + baselineMark(test, page), page), ...indented(body)])
}

/** The place, message, values, code and stack. The code at `framed` has been printed, and is not repeated. */
export function failureLines(failure: Failure, page: Page, indent: number, framed?: Location): string[] {
  const { colors } = page
  const { location, cause, others = [], extra = {} } = failure
  const frame = codeFrame(failure, page, indent)
  const message = frame.length > 0 && quotesItsCall(failure) ? undefined : shortMessage(failure, page)
  const nested = (label: string, inner: Failure) => [
    colors.bold(label),
    ...indented(failureLines(inner, page, indent + 2, location)),
  ]
  return paragraphs([
    location ? [colors.dim(formatPlace(location, page))] : [],
    message ? textLines(message, page, indent) : [],
    valueLines(failure, page.layout(indent + 2)),
    Object.entries(extra).flatMap(([key, value]) => extraLines(key, value, page, indent)),
    quotesItsLine(failure) || (location?.line === framed?.line && location?.file === framed?.file)
      ? []
      : frame,
    stackLines(failure, page),
    cause ? nested('Caused by:', cause) : [],
    ...others.map((other) => nested('Also:', other)),
  ])
}

/** Node's `assert.ok` quotes its own call, as the code frame does. */
const quotesItsCall = ({ message, comparison }: Failure) =>
  comparison === 'truthy' && !!message?.startsWith('The expression evaluated to a falsy value:\n')

/** A compiler draws a code frame of its own, which may mark more than ours would. */
const quotesItsLine = ({ message = '', location }: Failure) =>
  !!location?.line && new RegExp(`^[ >]{0,12}${Number(location.line)} [|│] `, 'm').test(message)

export function textLines(text: string, page: Page, indent: number): string[] {
  const [first = '', ...rest] = cleanLines(text)
  const { columns } = page.terminal
  // An opening line that stands alone is prose. Others may be a table or code, which wrapping would ruin.
  const lines = (rest[0] ? [first] : wrap(first, columns && columns - indent)).concat(rest)
  const left = page.detail.expand ? 0 : lines.length - MAX_TEXT_LINES
  if (left <= 0) return lines
  const notice = page.colors.dim(`${page.symbols.ellipsis} ${left} lines left out, which --expand shows`)
  return [...lines.slice(0, MAX_TEXT_LINES / 2), notice, ...lines.slice(-MAX_TEXT_LINES / 2)]
}

function extraLines(key: string, json: Json, page: Page, indent: number): string[] {
  const label = page.colors.dim(`${clean(key)}:`)
  const value = fromJson(json)
  if (!isString(value)) return labelled(label, value, page.layout(indent + 2))
  const lines = textLines(value.text.trimEnd(), page, indent + 2)
  return lines.length === 1 ? [`${label} ${lines[0]}`.trimEnd()] : [label, ...indented(lines)]
}
