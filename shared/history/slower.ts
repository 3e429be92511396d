/** The medians of a test's times before and since it got slower, in milliseconds. */
export interface Slowdown {
  before: number
  now: number
}

/** A time is slow if it is above the earlier median by both of these. */
const SLOW = { factor: 1.5, milliseconds: 50 }

/** So that one bad run is no slowdown, and one quick run no standard to hold the others to. */
const MIN_RUNS = { before: 2, since: 3 }

/** Finds the first run since which the test has always been slow. `timesByRun` is empty where a run has no time. */
export function slowdownOf(timesByRun: readonly (number | undefined)[]): Slowdown | undefined {
  const times = timesByRun.filter((time) => time !== undefined)
  // This settles most tests, and spares sorting their times.
  if (!isSlow(Math.min(...times.slice(-MIN_RUNS.since)), Math.min(...times))) return undefined
  for (let first = MIN_RUNS.before; first <= times.length - MIN_RUNS.since; first++) {
    const [before, since] = [median(times.slice(0, first)), times.slice(first)]
    if (since.every((time) => isSlow(time, before))) return { before, now: median(since) }
  }
  return undefined
}

const isSlow = (time: number, usual: number) =>
  time >= usual * SLOW.factor && time >= usual + SLOW.milliseconds

/** Of an even number, it is the higher of the middle two. */
const median = (times: readonly number[]) => times.toSorted((a, b) => a - b)[times.length >> 1] ?? 0
