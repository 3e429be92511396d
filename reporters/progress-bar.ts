import cliProgress from 'cli-progress'
import { isRed, type Progress, type RunState, sumOf } from '../shared/state/state.js'
import type { Parts, Reporter } from './contract.js'

const PLAIN_LINE_EVERY_MS = 10_000
const MAX_BAR = 40
const MIN_BAR = 6
const FACTS = '{percentage}% {value}/{size}{timeLeft}'
/** A marker at which the formatted line is split, so that its parts can be coloured. */
const CUT = '\n'
const NO_BAR = { barsize: 0, barCompleteString: '', barIncompleteString: '' }

/** A bar on a terminal, with failures above it as they happen. Elsewhere, a plain line now and then. */
export function progressBar(parts: Parts): Reporter {
  const { colors, symbols } = parts
  const report = parts.asTheyHappen()
  let lastPlainLine = 0

  function bar(run: RunState, progress: Progress): string {
    // The size leaves room for the longest facts, so that the bar does not change length as it fills.
    const room = (parts.columns ?? 80) - 2 * String(progress.total).length - (progress.estimated ? 29 : 21)
    const barsize = Math.max(MIN_BAR, Math.min(MAX_BAR, room))
    const paint = isRed(run) ? colors.red : colors.green
    const [done = '', left = '', facts] = formatLine(`{bar}${CUT}${FACTS}`, progress, run.elapsed, {
      barsize,
      barCompleteString: symbols.barDone.repeat(barsize - 1),
      barIncompleteString: symbols.barLeft.repeat(barsize),
    }).split(CUT)
    // The bar's last cell is always drawn empty, so that it never looks full while the run goes on.
    return `${paint(done)}${colors.dim(left || symbols.barLeft)} ${facts}`
  }

  function plainLine(run: RunState): string {
    const { elapsed = 0, counts, running } = run
    if (parts.live || run.ended || elapsed - lastPlainLine < PLAIN_LINE_EVERY_MS) return ''
    lastPlainLine = elapsed
    const progress = progressOf(run)
    const facts = progress ? formatLine(FACTS, progress, elapsed) : `${sumOf(counts)} tests`
    const place = running.length > 0 ? `, in ${parts.title(running)}` : ''
    return report.interject(
      colors.dim(`[${parts.duration(elapsed)}] ${facts}, ${counts.fail} failed${place}`),
    )
  }

  return {
    event: (event, run, change) =>
      (report.event(event, run, change) ?? '') + (event.type === 'test' ? plainLine(run) : ''),

    live(run) {
      const progress = progressOf(run)
      return [...(progress ? [bar(run, progress)] : []), ...parts.running(run), parts.totals(run).trimEnd()]
    },

    progress(run) {
      const progress = progressOf(run)
      return progress && fractionOf(progress)
    },
  }
}

/** The run's progress, or undefined once more tests have run than were expected. */
const progressOf = ({ progress }: RunState) =>
  progress && progress.done <= progress.total ? progress : undefined

/** Stops at 99%, since the run is not over until its verdict is in. */
const fractionOf = ({ done, total }: Progress) => Math.min(done / total, 0.99)

function formatLine(format: string, progress: Progress, elapsed = 0, bar = NO_BAR): string {
  const { Formatter, TimeFormat } = cliProgress.Format
  const { done, total, estimated } = progress
  const options = { ...bar, format, barGlue: CUT, autopaddingChar: '' }
  const foreseeable = done > 0 && done < total && elapsed >= 250
  const seconds = Math.ceil((elapsed * (total - done)) / done / 1000)
  return Formatter(
    options,
    { progress: fractionOf(progress), value: done, total },
    {
      size: estimated ? `~${total} (est.)` : String(total),
      timeLeft: foreseeable ? `, ${TimeFormat(seconds, options, 1)} left` : '',
    },
  )
}
