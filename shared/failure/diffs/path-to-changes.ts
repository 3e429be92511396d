import { commonEnds } from '../../diff/align.js'

/** `.name` or `[2]`. Undefined where the line that says it was left out of the diff. */
export type Step = string | undefined

/** A line of a printed value: its indentation, its key, and the bracket that it opens or closes. */
const LINE = /^((?: {2})*)(?:([\]}]),?|(?:"((?:\\.|[^\\"])*)": )?(?:(?:[\w$]+ )?([[{])|\S.*,))$/
const MAX_LINE_LENGTH = 10_000

/**
 * The steps down to the part that holds all the changes of a diff of printed values. None for a diff of text.
 * These lines give `.to` and `[1]`:
 *
 *       {
 *         "to": [
 *           "north",
 *     -     "east",
 */
export function stepsToChanges(diff: readonly string[]): Step[] {
  /** The step at each depth. An unknown step is a number, with a new one whenever it may be a different member. */
  let path: (string | number)[] = []
  /** By depth, the index of the next element, inside arrays whose start was seen. */
  let indexes: (number | undefined)[] = []
  let shared: typeof path | undefined
  let unknowns = 0
  for (const line of diff) {
    const [, indent, closes, key, opens] = (line.length < MAX_LINE_LENGTH && LINE.exec(line.slice(1))) || []
    // A gap, a line of a string or markup: what follows may be anywhere.
    if (indent === undefined) {
      if (line[0] !== ' ') return []
      ;[path, indexes] = [[], []]
      unknowns++
      continue
    }
    const depth = indent.length / 2
    const index = indexes[depth]
    path = Array.from({ length: depth + 1 }, (_, at) => path[at] ?? unknowns)
    if (!closes) {
      path[depth] = key !== undefined ? stepOf(key) : index !== undefined ? `[${index}]` : ++unknowns
      if (index !== undefined && line[0] !== '-') indexes[depth] = index + 1
      indexes[depth + 1] = opens === '[' ? 0 : undefined
    }
    if (line[0] === ' ') continue
    const steps = path.slice(1)
    shared = shared ? shared.slice(0, commonEnds(shared, steps)[0]) : steps
  }
  return shared?.map((step) => (typeof step === 'string' ? step : undefined)) ?? []
}

const stepOf = (key: string) => (/^[A-Za-z_$][\w$]*$/.test(key) ? `.${key}` : `["${key}"]`)

/** `[0].to`, or `[0]...to` where steps between are unknown. Undefined if it would say no more than the changed line. */
export function printSteps(steps: readonly Step[]): string | undefined {
  const known = steps.slice(0, steps.findLastIndex(Boolean) + 1)
  if (!known[0] && known.filter(Boolean).length < 2) return undefined
  return known
    .map((step, at) => {
      if (!step) return at === 0 || known[at - 1] ? '...' : ''
      return known[at - 1] ? step : step.replace(/^\./, '')
    })
    .join('')
}
