import type { TestName } from '../../shared/events.js'
import type { FailedTest, RunState } from '../../shared/state/state.js'
import type { Style } from '../../shared/terminal/style.js'
import { block, hanging, type Page, titleOf } from './page.js'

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

/** The tests that have changed other than by failing. */
export function changedTestsBlock({ baseline }: RunState, page: Page): string {
  if (!baseline) return ''
  const { colors, symbols, terminal } = page
  function lines(symbol: string, label: string, tests: readonly TestName[]): string[] {
    const named = page.layout(0).expand ? tests : tests.slice(0, MAX_NAMED)
    const more = `${symbols.ellipsis} ${tests.length - named.length} more ${label}, which --expand shows`
    return [
      ...named.map(
        ({ path, name }) =>
          `${symbol} ${hanging(`${label}: ${titleOf(path, name || '(no name)', page)}`, 2, terminal.columns)}`,
      ),
      ...(named.length < tests.length ? [colors.dim(more)] : []),
    ]
  }
  return block([
    ...lines(colors.green(symbols.pass), 'fixed', baseline.fixed),
    ...lines(colors.yellow(symbols.warning), 'missing', baseline.missing),
    ...lines(colors.yellow(symbols.skip), 'newly skipped', baseline.skipped),
  ])
}
