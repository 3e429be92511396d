import { basename, extname } from 'node:path'
import type { GroupKind, Outcome, Path, RunEvent } from '../../shared/events.js'
import { kindOf } from '../../shared/state/group-kind.js'
import { isSourceFile } from '../../shared/text/source-file.js'

/** What each group of a path stands for, where the input says. */
export type Kinds = readonly (GroupKind | undefined)[]

/** The kinds of the groups that are open after an event, given those before it. */
export function kindsAfter(event: RunEvent, before: Kinds): Kinds {
  if (event.type === 'group-start') return [...before, kindOf(event)]
  return event.type === 'group-end' ? before.slice(0, -1) : before
}

/**
 * A test's groups, less the shard that it ran in, since that may change from one run to the next.
 * A test in no other group is put under its file, and failing that under the shard's bare name.
 */
export function withoutShards(path: Path, kinds: Kinds, file?: string): Path {
  const own = path.filter((_, depth) => kinds[depth] !== 'input')
  const shard = path.at(-1)
  return own.length > 0 || shard === undefined ? own : [file ?? basename(shard, extname(shard))]
}

/** The file that declares a test, or else the one where it failed. */
export const fileOf = (
  { file, failure, path }: Pick<Outcome, 'file' | 'failure' | 'path'>,
  kinds: Kinds,
): string | undefined =>
  file ??
  path[kinds.indexOf('file')] ??
  failure?.location?.file ??
  path.find((name, depth) => (kinds[depth] ?? 'heading') === 'heading' && looksLikeFile(name))

/** TAP does not say what a group is, so there its name must tell. `loads index.js` and `Node.js` only end like a file. */
const looksLikeFile = (name: string) => isSourceFile(name) && !/\s|^[A-Z][a-z]+\.js$/.test(name)
