import type { Attacher } from '../attach/attacher.js'
import { takeFlag, withFlags } from '../attach/flags.js'
import { printsTap } from '../attach/reporter-names.js'
import { reportersWithOurs } from '../attach/reporters-with-ours.js'
import { TERMINAL_REPORTERS } from './types.js'

const OTHER_COMMANDS = ['bench', 'list', 'init', 'complete', 'doctor', '--clearCache', '--listTags']

/** The tests of a rerun are picked later, by the reporter: see narrow.ts. */
export const attachToVitest: Attacher = ({ args, selection }) => {
  const { values: named, rest } = takeFlag(args, ['--reporter'])
  if (named.some(printsTap) || OTHER_COMMANDS.includes(rest[0] ?? '')) return undefined
  const reporters = reportersWithOurs(named, TERMINAL_REPORTERS, 'attached-to-vitest')
  const flags = reporters.map((name) => `--reporter=${name}`)
  if (!selection) return { args: withFlags(rest, flags) }
  // A few tests would miss the threshold for coverage.
  const others = rest.filter((arg) => !/^--(?:coverage|coverage\.enabled|passWithNoTests)(?:=|$)/.test(arg))
  return { args: withFlags(others, [...flags, '--coverage.enabled=false', '--passWithNoTests']) }
}
