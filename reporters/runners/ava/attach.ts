import { textOf } from '../../../shared/files/unstubbed-fs.js'
import { type Attacher, PRINTS_TAP, RUNS_NO_TESTS } from '../attach/attacher.js'
import { hasFlag, takeFlag, withFlags } from '../attach/flags.js'
import { narrow, type RerunRequest } from '../hand-over/attachment.js'

const CONFIGS = ['ava.config.js', 'ava.config.cjs', 'ava.config.mjs']

export const attach: Attacher = ({ args, reporter, rerun }) => {
  if (hasFlag(args, ['--tap', '-t'])) return PRINTS_TAP
  if (args.includes('reset-cache')) return RUNS_NO_TESTS
  if (hasFlag(args, ['--watch', '-w', 'debug']))
    return { leftAlone: 'it cannot print TAP while it watches or debugs' }
  return {
    args: withFlags(args, ['--tap', ...(rerun ? filtersFor(args, rerun) : [])]),
    start: () => require(reporter).follow(),
  }
}

/** In its TAP, ava puts the file before a title, as in `cart › adds`. A title may have such a mark too. */
function filtersFor(args: readonly string[], rerun: RerunRequest): string[] {
  const { names = [] } = narrow(rerun, { hasOwnFilter: hasOwnFilter(args), picksFiles: false })
  const titles = names.flatMap(({ names: [name = ''] }) =>
    name.split(' › ').map((_, at, parts) => parts.slice(at).join(' › ')),
  )
  // A star stands for any text, and a leading `!` would turn the match around.
  return [...new Set(titles)].map((title) => `--match=${title.replace(/^!|\\/g, '*')}`)
}

/** A match, or a file with its lines, as in `cart.js:12`. */
function hasOwnFilter(args: readonly string[]): boolean {
  const configs = [...CONFIGS, ...takeFlag(args, ['--config']).values].map(textOf)
  return (
    hasFlag(args, ['--match', '-m']) ||
    args.some((arg) => /:\d[\d,-]*$/.test(arg)) ||
    configs.some((text) => /\bmatch['"]?\s*[:,}]/.test(text)) ||
    !!JSON.parse(textOf('package.json') || '{}').ava?.match
  )
}
