// Tests may share our process and fake the timers. These are the real ones, taken as we load.
export const { setTimeout, clearTimeout, setInterval, clearInterval, setImmediate, clearImmediate } =
  globalThis
/** Milliseconds since 1970. */
export const realTime: () => number = Date.now
const { bigint: nanoseconds } = process.hrtime

/** Milliseconds from some fixed point. */
export type Clock = () => number

export const realClock: Clock = () => Number(nanoseconds()) / 1e6

export const nextTurn = (): Promise<void> => new Promise((resolve) => setImmediate(resolve))
