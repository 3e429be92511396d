import type { Counts, Status } from '../../shared/events.js'
import { padEnd, widthOf } from '../../shared/terminal/width.js'
import { plural } from '../../shared/text/words.js'
import type { Parts } from '../contract.js'

export interface Subtotal {
  counts: Counts
  problems?: number
  /** The group's own time, or else the sum of its tests', if any has one. */
  time: number | undefined
}

/** `✔ cart.js    12 passed  1.2 s`, with the name padded to `nameWidth`. It takes two rows if one is too narrow. */
export function groupRow(
  group: Subtotal & { name: string; status: Status },
  nameWidth: number,
  parts: Parts,
): string {
  const { columns, hang } = parts
  const [mark, name, facts] = [parts.mark(group.status), parts.clean(group.name), factsOf(group, parts)]
  const padded = padEnd(name, nameWidth)
  const row = `${mark} ${padded}  ${facts}`
  return columns === undefined || widthOf(row) <= columns
    ? row
    : `${mark} ${hang(name, 2)}\n    ${hang(facts, 4)}`
}

/** `12 passed, 1 skipped  1.2 s` */
export function factsOf({ counts, problems = 0, time }: Subtotal, parts: Parts): string {
  const { colors } = parts
  const counted = [parts.counts(counts), problems > 0 && colors.red(plural(problems, 'problem'))]
  return (
    counted.filter(Boolean).join(', ') + (time === undefined ? '' : `  ${colors.dim(parts.duration(time))}`)
  )
}

export function statusOf({ pass, fail, skip }: Counts): Status {
  if (fail > 0) return 'fail'
  if (pass > 0) return 'pass'
  return skip > 0 ? 'skip' : 'todo'
}
