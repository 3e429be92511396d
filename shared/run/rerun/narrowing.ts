import { isOn } from '../../terminal/capabilities.js'
import { filesOf, isWholeFile, type Selection, type Wanted } from './selection.js'

/** What a runner knows of its own start that bears on leaving tests out. */
export interface Circumstances {
  /** The command or its config picks tests by name. Our filter would replace that one, or change its meaning. */
  hasOwnFilter: boolean
  /** It may update snapshots, and would then delete those of the tests that a filter skips. */
  prunesSnapshots?: boolean
  /** It deals the files out among shards. With fewer files, they would fall into other shards. */
  isSharded?: boolean
  /** False if the runner cannot be told which files to run. */
  picksFiles: boolean
  /** Why no test at all can be left out, as the end of "…, since …". */
  obstacle?: string | undefined
  /** How many characters of names, and of files, it can be given. Default: any number. */
  maxLength?: number
}

/** The tests to run are those with these `names` in these `files`. A list that is absent leaves nothing out. */
export interface Narrowing {
  names?: Wanted[]
  files?: string[]
  /** Set if there are no `names`, as the end of "…, since …". */
  why?: string
}

/** The one rule of a rerun: it only takes tests away. What is in doubt, names or files, is not used. */
export function narrowingOf(selection: Selection, circumstances: Circumstances): Narrowing {
  if (circumstances.obstacle) return { why: circumstances.obstacle }
  const { wanted } = selection
  const { picksFiles, isSharded, maxLength = Infinity } = circumstances
  const files = filesOf(wanted)
  const byFile =
    picksFiles && !isSharded && wanted.every(({ file }) => file) && files.join().length < maxLength
  const why = whyNotByName(selection, circumstances)
  return { ...(why ? { why } : { names: wanted }), ...(byFile && { files }) }
}

function whyNotByName(
  { wanted, wasFiltered }: Selection,
  { hasOwnFilter, prunesSnapshots, maxLength = Infinity }: Circumstances,
): string | undefined {
  if (hasOwnFilter || wasFiltered) return 'the command has a filter of its own'
  if (prunesSnapshots) return 'a filter could cost other tests their snapshots'
  if (wanted.some(isWholeFile)) return 'something failed outside any test'
  if (wanted.map(({ names }) => names).join().length >= maxLength)
    return 'too many tests failed to name them all'
  return undefined
}

const UPDATE_FLAG = /^--[\w-]*(?:snap|update)/i
const UPDATE_VARIABLE = /snap(?:s|shots?)(?:_|$)|^update(?:_all)?$/i

/** For a runner whose snapshots, or whose plugins' snapshots, are not safe beside a filter. */
export function mayUpdateSnapshots(args: readonly string[], env: NodeJS.ProcessEnv): boolean {
  return (
    args.some((arg) => UPDATE_FLAG.test(arg)) ||
    // npm sets a variable for each field of package.json.
    Object.keys(env).some(
      (name) => !name.startsWith('npm_') && UPDATE_VARIABLE.test(name) && isOn(env[name]),
    ) ||
    // tap goes by the script's name.
    /snap/.test(env.npm_lifecycle_event ?? '')
  )
}
