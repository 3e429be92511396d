import type { TestName } from '../../shared/events.js'
import type { FailedTest, RunState } from '../../shared/state/state.js'
import type { Style } from '../../shared/terminal/colors-and-symbols.js'
import { block, hanging, type Page, titleOf } from './page.js'
import { formatPlace } from './place.js'

const MAX_NAMED = 10

/** ` (new)`, ` (changed)` or ` (known)`, if there is a baseline. */
export function baselineMark(
  { baseline, changed }: Pick<FailedTest, 'baseline' | 'changed'>,
  { colors }: Style,
): string {
  if (!baseline) return ''
  if (changed) return ` ${colors.red('(changed)')}`
  return ` ${baseline === 'new' ? colors.red('(new)') : colors.yellow('(known)')}`
}

/** `1 new, 1 changed, 3 known, 1 fixed, 1 missing`, or nothing if there is no baseline. */
export function changesLine({ baseline }: Pick<RunState, 'baseline'>, { colors }: Style): string {
  if (!baseline) return ''
  const { known, changed = 0, fixed, missing, skipped, allowed } = baseline
  const counts = [
    baseline.new > 0 ? colors.bold(colors.red(`${baseline.new} new`)) : '0 new',
    changed > 0 && colors.bold(colors.red(`${changed} changed`)),
    `${known - changed} known`,
    fixed.length > 0 && colors.green(`${fixed.length} fixed`),
    missing.length > 0 && colors.yellow(`${missing.length} missing`),
    skipped.length > 0 && colors.yellow(`${skipped.length} newly skipped`),
  ]
  return `${counts.filter(Boolean).join(', ')}${allowed ? colors.dim(`  (${changed > 0 ? 'changed and ' : ''}known failures are allowed)`) : ''}\n`
}

/** The tests that are fixed, missing or newly skipped. */
export function changedTestsBlock({ baseline }: RunState, page: Page): string {
  if (!baseline) return ''
  const { colors, symbols } = page
  return block([
    ...listed(colors.green(symbols.pass), 'fixed', baseline.fixed, page),
    ...listed(colors.yellow(symbols.warning), 'missing', baseline.missing, page),
    ...listed(colors.yellow(symbols.skip), 'newly skipped', baseline.skipped, page),
  ])
}

/** For a report that prints failures as they come: lists those whose mark, such as `(new)`, has changed since. */
export function correctedMarksBlock(
  { baseline, failures }: RunState,
  printedMark: (test: FailedTest) => string | undefined,
  page: Page,
): string {
  if (!baseline) return ''
  const { colors, symbols } = page
  const late = failures.filter((test) => printedMark(test) !== baselineMark(test, page))
  const fresh = late.filter((test) => test.baseline === 'new')
  const changed = late.filter((test) => test.changed)
  const known = late.filter((test) => test.baseline === 'known' && !test.changed)
  return block([
    ...listed(colors.red(symbols.fail), 'new', fresh, page),
    ...listed(colors.red(symbols.fail), 'changed', changed, page),
    ...listed(colors.yellow(symbols.fail), 'known', known, page),
  ])
}

/** A failure has its place too, since its name may be that of many others. */
function listed(
  symbol: string,
  label: string,
  tests: readonly (TestName & Pick<FailedTest, 'failure'>)[],
  page: Page,
): string[] {
  const { colors, symbols, terminal } = page
  const named = page.detail.expand ? tests : tests.slice(0, MAX_NAMED)
  const more = `${symbols.ellipsis} ${tests.length - named.length} more ${label}, which --expand shows`
  const lines = named.map(({ path, name, failure }) => {
    const place = failure?.location ? `  ${colors.dim(formatPlace(failure.location, page))}` : ''
    return `${symbol} ${hanging(`${label}: ${titleOf(path, name || '(no name)', page)}${place}`, 2, terminal.columns)}`
  })
  return named.length < tests.length ? [...lines, colors.dim(more)] : lines
}
