import type { Attacher } from '../attach/attacher.js'
import { entryFile } from '../attach/built-files.js'
import { takeFlag, withFlags } from '../attach/flags.js'
import { isOurs, printsTap } from '../attach/reporter-names.js'
import { TERMINAL_REPORTERS } from './types.js'

const OTHER_COMMANDS = ['bench', 'list', 'init', 'complete', 'doctor', '--clearCache', '--listTags']

/** The tests of a rerun are picked later, by the reporter: see narrow.ts. */
export const attachToVitest: Attacher = ({ args, selection }) => {
  const { values: named, rest } = takeFlag(args, ['--reporter'])
  if (named.some(printsTap) || OTHER_COMMANDS.includes(rest[0] ?? '')) return undefined
  // The flag replaces the reporters of the config, so where the user gave none, ours has to bring those back.
  const reporters = named.some(isOurs)
    ? named
    : [
        ...named.filter((name) => !TERMINAL_REPORTERS.includes(name)),
        entryFile(named.length > 0 ? 'spec' : 'attached-to-vitest'),
      ]
  const flags = reporters.map((name) => `--reporter=${name}`)
  if (!selection) return { args: withFlags(rest, flags) }
  // A few tests would miss the threshold for coverage.
  const others = rest.filter((arg) => !/^--(?:coverage|coverage\.enabled|passWithNoTests)(?:=|$)/.test(arg))
  return { args: withFlags(others, [...flags, '--coverage.enabled=false', '--passWithNoTests']) }
}
