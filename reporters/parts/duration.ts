/** A test that takes this long is worth pointing out. */
export const SLOW_MS = 100

export function formatDuration(milliseconds: number): string {
  if (milliseconds < 0.95) return '<1 ms'
  if (milliseconds < 999.5) return `${Math.round(milliseconds)} ms`
  if (milliseconds < 59_950) return `${(milliseconds / 1000).toFixed(1)} s`
  const seconds = Math.round(milliseconds / 1000)
  return `${Math.floor(seconds / 60)} min ${seconds % 60} s`
}
