import type { Attacher } from '../attach/attacher.js'
import { entryFile } from '../attach/built-files.js'
import { takeFlag, withFlags } from '../attach/flags.js'
import { isOurs } from '../attach/reporter-names.js'

/** The tests of a rerun are picked later, by the adapter. */
export const attachToQunit: Attacher = ({ args }) => {
  const { values: named, rest } = takeFlag(args, ['--reporter', '-r'])
  if (named.some(isOurs)) return {}
  // QUnit has no reporter for a terminal, so any that is named was chosen for its own format.
  return rest.length < args.length
    ? undefined
    : { args: withFlags(args, [`--reporter=${entryFile('spec')}`]) }
}
