import { isWholeFile, type Selection } from '../../../shared/run/rerun/selection.js'
import type { Attacher } from '../attach/attacher.js'
import { entryFile } from '../attach/built-files.js'
import { takeFlag, withFlags } from '../attach/flags.js'

/** With these, ava prints TAP already, cannot print it, or runs no tests. */
const LEFT_ALONE = ['--tap', '-t', '--watch', '-w', 'debug', 'reset-cache']

export const attachToAva: Attacher = ({ args, selection }) => {
  if (args.some((arg) => LEFT_ALONE.includes(arg))) return undefined
  const filters = selection ? filtersFor(selection) : []
  const others = filters.length > 0 ? takeFlag(args, ['--match', '-m']).rest : args
  return {
    args: withFlags(others, ['--tap', ...filters]),
    start: () => require(entryFile('attached-to-output')).followAva(),
  }
}

/** In its TAP, ava puts the file before a title, as in `cart › adds`. A title may have such a mark too. */
function filtersFor({ wanted }: Selection): string[] {
  if (wanted.some(isWholeFile)) return []
  const titles = wanted.flatMap(({ names: [name = ''] }) =>
    name.split(' › ').map((_, at, parts) => parts.slice(at).join(' › ')),
  )
  // A star stands for any text, and a leading `!` would turn the match around.
  return [...new Set(titles)].map((title) => `--match=${title.replace(/^!|\\/g, '*')}`)
}
