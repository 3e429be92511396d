import { relative } from 'node:path'
import { realTime } from '../../shared/clock.js'
import { asTyped } from '../../shared/text/as-typed.js'
import { plural } from '../../shared/text/words.js'

const UNITS = [
  ['day', 86_400],
  ['hour', 3600],
  ['minute', 60],
] as const

/** `the run of "npm test" in .., 3 minutes ago` */
export function describeRun({
  command,
  folder,
  time,
}: {
  command: string[] | undefined
  folder: string
  time: number
}): string {
  const seconds = Math.max(0, (realTime() - time) / 1000)
  const [unit, size] = UNITS.find((each) => seconds >= each[1]) ?? ['second', 1]
  const place = relative(process.cwd(), folder)
  const what = command ? `the run of \`${asTyped(command)}\`` : 'the run that was kept'
  return `${what}${place && ` in ${place}`}, ${plural(Math.floor(seconds / size), unit)} ago`
}
