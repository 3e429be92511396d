import { type Clock, realClock } from '../shared/clock.js'

/**
 * A run starts at the first reading of its clock. In a pipe the tests began when our process did,
 * before Node had loaded us, so the first reading is that moment.
 */
export function processClock(): Clock {
  let started = false
  return () => {
    if (started) return realClock()
    started = true
    return realClock() - process.uptime() * 1000
  }
}
