import formatBar from 'cli-progress/lib/format-bar.js'
import formatTime from 'cli-progress/lib/format-time.js'
import { isRed, type Progress, type RunState, sumOf } from '../shared/run.js'
import type { Parts, Reporter } from './contract.js'
import { asTheyHappen } from './parts/as-they-happen.js'
import { runningLines } from './parts/status.js'

const PLAIN_LINE_EVERY_MS = 10_000
const MAX_BAR = 40
const MIN_BAR = 6

/** A bar on a terminal, with failures above it as they happen. Elsewhere, a plain line now and then. */
export function progressBar(parts: Parts): Reporter {
  const { colors, symbols } = parts
  const report = asTheyHappen(parts)
  let lastPlainLine = 0

  function bar(run: RunState, progress: Progress): string {
    const facts = describe(progress, run.elapsed)
    // The size leaves room for the longest facts, so that the bar does not change length as it fills.
    const room = (parts.columns ?? 80) - 2 * String(progress.total).length - (progress.estimated ? 29 : 21)
    const barsize = Math.max(MIN_BAR, Math.min(MAX_BAR, room))
    const drawn = formatBar(Math.min(fractionOf(progress), (barsize - 1) / barsize), {
      barsize,
      barCompleteString: symbols.barDone.repeat(barsize),
      barIncompleteString: symbols.barLeft.repeat(barsize),
      barGlue: '\n',
    })
    const [done = '', left = ''] = drawn.split('\n')
    const paint = isRed(run) ? colors.red : colors.green
    return `${paint(done)}${colors.dim(left)} ${facts}`
  }

  function plainLine(run: RunState): string {
    const { elapsed = 0, counts, running } = run
    if (parts.live || run.ended || elapsed - lastPlainLine < PLAIN_LINE_EVERY_MS) return ''
    lastPlainLine = elapsed
    const progress = usable(run)
    const facts = progress ? describe(progress, elapsed) : `${sumOf(counts)} tests`
    const place = running.length > 0 ? `, in ${parts.title(running)}` : ''
    return `${colors.dim(`[${parts.duration(elapsed)}] ${facts}, ${counts.fail} failed${place}`)}\n`
  }

  return {
    event: (event, run) => (report(event, run) ?? '') + (event.type === 'test' ? plainLine(run) : ''),

    live(run) {
      const progress = usable(run)
      return [
        ...(progress ? [bar(run, progress)] : []),
        ...runningLines(run, parts),
        parts.totals(run).trimEnd(),
      ]
    },

    progress(run) {
      const progress = usable(run)
      return progress && fractionOf(progress)
    },
  }
}

/** A total that the run has outgrown says nothing any more. */
const usable = ({ progress }: RunState) =>
  progress && progress.done <= progress.total ? progress : undefined

/** Never all of it: the run is not over until its verdict is in. */
const fractionOf = ({ done, total }: Progress) => Math.min(done / total, 0.99)

function describe(progress: Progress, elapsed = 0): string {
  const { done, total, estimated } = progress
  const share = `${Math.floor(fractionOf(progress) * 100)}% ${done}/${estimated ? `~${total} (est.)` : total}`
  if (done === 0 || done === total || elapsed < 250) return share
  const seconds = Math.ceil((elapsed * (total - done)) / done / 1000)
  return `${share}, ${formatTime(seconds, { autopaddingChar: '' }, 1)} left`
}
