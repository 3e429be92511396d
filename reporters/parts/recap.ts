import { byWeight, type Cause, newIn } from '../../shared/analysis/causes.js'
import { type Finding, isProblem } from '../../shared/analysis/evidence.js'
import type { Path } from '../../shared/events.js'
import { padEnd, truncate, widthOf } from '../../shared/terminal/width.js'
import { plural } from '../../shared/text/words.js'
import { gistOf } from './gist.js'
import { block, type Page, titleOf } from './page.js'
import { formatPlace } from './place.js'
import { headlineOf } from './problem.js'

const WIDTH_IN_A_PIPE = 120
/** On a narrower screen a cause gets two lines, since one would be all cut. */
const ONE_LINE_FROM = 64

/** A line for each cause, the weightiest first, in no more than `rows` rows. */
export function recapBlock(causes: readonly Cause[], rows: number, page: Page): string {
  if (causes.length === 0) return ''
  const { colors, symbols } = page
  const columns = page.terminal.columns ?? WIDTH_IN_A_PIPE
  const narrow = columns < ONE_LINE_FROM
  const fit = (text: string, room: number) => truncate(text, room, symbols.ellipsis)
  const room = (spare: number) => Math.max(1, Math.floor((rows - spare) / (narrow ? 2 : 1)))
  const shown = choose(causes.toSorted(byWeight), causes.length <= room(1) ? causes.length : room(2))

  const digits = Math.max(...shown.map(({ findings }) => String(findings.length).length))
  const margin = digits + 4
  const places = shown.map((cause) => placeOf(cause, narrow ? columns - margin : columns * 0.4, page))
  const widest = narrow ? 0 : Math.max(...places.map((place) => (place ? widthOf(place) + 2 : 0)))
  const texts = shown.map((cause, at) => summaryOf(cause, columns - margin - (places[at] ? widest : 0), page))
  const column = Math.max(...texts.map((text, at) => (places[at] ? widthOf(text) : 0)))
  const lines = shown.map(({ kind, findings }, at) => {
    const count = kind === 'problem' && findings.length === 1 ? symbols.problem : String(findings.length)
    const [start, text = '', place] = [`  ${colors.red(count.padStart(digits))}  `, texts[at], places[at]]
    if (!place) return start + text
    return (
      start + (narrow ? `${text}\n${' '.repeat(margin)}` : `${padEnd(text, column)}  `) + colors.dim(place)
    )
  })

  const listed = new Set(shown)
  const rest = causes.filter((cause) => !listed.has(cause))
  const more = `  ${symbols.ellipsis} ${plural(rest.length, 'more cause')}: ${sizeOf(rest)}`
  return block([
    colors.bold(fit(`${sizeOf(causes)}, ${plural(causes.length, 'cause')}`, columns)),
    ...lines,
    ...(rest.length > 0 ? [colors.dim(fit(more, columns))] : []),
  ])
}

/** Many problems still leave a third of the room to the failures. */
function choose(ranked: readonly Cause[], room: number): Cause[] {
  const failures = ranked.filter(({ kind }) => kind === 'failure')
  const kept = Math.min(failures.length, Math.floor(room / 3))
  const problems = ranked.slice(0, Math.min(ranked.length - failures.length, room - kept))
  return [...problems, ...failures.slice(0, room - problems.length)]
}

function sizeOf(causes: readonly Cause[]): string {
  const sizes = { problem: 0, failure: 0 }
  for (const { kind, findings } of causes) sizes[kind] += findings.length
  return Object.entries(sizes)
    .flatMap(([kind, size]) => (size > 0 ? plural(size, kind) : []))
    .join(', ')
}

/** A long path loses its start, since its end is what tells it from others. */
function placeOf({ place }: Cause, room: number, page: Page): string {
  if (!place) return ''
  const text = formatPlace(
    { ...place, column: undefined },
    { ...page, terminal: { ...page.terminal, hyperlinks: false } },
  )
  const { ellipsis } = page.symbols
  if (widthOf(text) <= room) return text
  let tail = Array.from(text.slice(-room))
  while (tail.length > 1 && widthOf(ellipsis + tail.join('')) > room) tail = tail.slice(1)
  return ellipsis + tail.join('')
}

/** Whose it is and what went wrong, in `room` columns. An error that many tests share speaks for itself. */
export function summaryOf(cause: Cause, room: number, page: Page): string {
  const fresh = newIn(cause)
  if (fresh === undefined) return whatWentWrong(cause, room, page)
  const label = fresh === 0 ? 'known' : fresh === cause.findings.length ? 'new  ' : `${fresh} new`
  return `${(fresh > 0 ? page.colors.red : page.colors.yellow)(label)} ${whatWentWrong(cause, room - label.length - 1, page)}`
}

function whatWentWrong({ findings, variants, place }: Cause, room: number, page: Page): string {
  const { symbols } = page
  const fit = (text: string, width: number) => truncate(text, width, symbols.ellipsis)
  const first = findings[0] as Finding
  const { failure } = variants.reduce((most, next) =>
    next.findings.length > most.findings.length ? next : most,
  )
  const gist = gistOf(failure, page)
  if (isProblem(first)) {
    const where =
      findings.length === 1 && first.path.length > 0 ? `${titleOf(first.path, undefined, page)}: ` : ''
    return fit(gist ? where + gist : headlineOf(first, page), room)
  }
  const others = variants.length > 1 ? ` (+${plural(variants.length - 1, 'other')})` : ''
  const speaksAlone = findings.length > 1 && !failure.comparison && !failure.diff
  const shared = speaksAlone ? [] : [...sharedNames(findings)]
  // The place names the file already.
  if (shared.length > 1 && place?.file.endsWith(`/${shared[0]}`)) shared.shift()
  if (!gist) return shortTitle(shared.length > 0 ? shared : namesOf(first), room, page)
  // Some producers name a failure after its error.
  const name = shared.at(-1)
  if (name && findings.length === 1 && gist.endsWith(`: ${name}`)) shared.pop()
  const what = (width: number) => fit(gist, Math.max(1, width - others.length)) + others
  if (shared.length === 0) return what(room)
  const title = shortTitle(shared, Math.floor(Math.max(room * 0.4, room - widthOf(gist + others) - 2)), page)
  return `${title}: ${what(room - widthOf(title) - 2)}`
}

const namesOf = (finding: Finding): Path =>
  isProblem(finding) ? finding.path : [...finding.path, finding.name]

function sharedNames(findings: readonly Finding[]): Path {
  return findings.map(namesOf).reduce((shared, names) => {
    const parting = shared.findIndex((name, depth) => name !== names[depth])
    return parting < 0 ? shared : shared.slice(0, parting)
  })
}

/** The outer groups give way first, and then the end of the name. */
function shortTitle(names: Path, room: number, page: Page): string {
  let from = 0
  const title = () => titleOf(names.slice(from), undefined, page)
  // In a flat stream the last name may be only "should be equal", so its group stays.
  const keep = /^should |^\(unnamed|^test \d+$|^expect/.test(names.at(-1) ?? '') ? 2 : 1
  while (from < names.length - keep && widthOf(title()) > room) from++
  return truncate(title(), room, page.symbols.ellipsis)
}
