import { textOf } from '../../../shared/files/unstubbed-fs.js'
import { HAND_OVER_VARIABLE, readOffer } from '../../../shared/run/hand-over/protocol.js'
import { addNote, noteExit } from '../../../shared/run/hand-over/shared-folder.js'
import { takeFlag, withFlags } from './flags.js'
import { installedVersion } from './installed-version.js'

// nx and turbo store what a task prints, and print it again in place of running the task. Our marked lines must not get
// there. So a runner under them is attached to only if they have been told here to store nothing.
// They are also told to show what a task that passes prints, since its results are in that.

const TURBO_ADVICE = `To have them counted, add "${HAND_OVER_VARIABLE}" to the task's passThroughEnv in turbo.json.`
const TURBO_RUNS_NO_TASK =
  /^(?:bin|boundaries|completion|daemon|docs|gen|generate|info|link|log(?:in|out)|ls|prune|query|scan|telemetry|unlink|watch)$/

/** Called by the preload in the task runner's process, before its own code. */
export function attachToTaskRunner(name: 'nx' | 'turbo', script: string): void {
  const offer = readOffer(process.env[HAND_OVER_VARIABLE])
  const args = process.argv.slice(2)
  if (!offer?.folder || runsNoTests(args)) return
  const note = { runner: name, cwd: process.cwd() }
  if (name === 'nx') {
    process.env.NX_SKIP_NX_CACHE = 'true'
    process.env.NX_DEFAULT_OUTPUT_STYLE ??= 'static'
  } else {
    if (TURBO_RUNS_NO_TASK.test(args[0] ?? '')) return
    const version = installedVersion('turbo', script) ?? ''
    if (!passesOfferOn(version, args)) {
      addNote(offer.folder, {
        ...note,
        leftAlone: 'it keeps our variable from its tasks',
        advice: TURBO_ADVICE,
      })
      if (args.some((arg) => /test|e2e/.test(arg))) noteExit(offer.folder, note)
      return
    }
    const showingAll = withFlags(takeFlag(args, ['--output-logs']).rest, ['--output-logs=full'])
    process.argv.splice(2, Infinity, ...withoutCacheWrites(showingAll, version))
  }
  process.env[HAND_OVER_VARIABLE] = JSON.stringify({ ...offer, cacheIsOff: true })
}

/** Such a task keeps its cache. If it starts a runner after all, that runner is left alone. */
const runsNoTests = (args: string[]) =>
  args.some((arg) => /\b(?:build|lint|typecheck)\b/.test(arg)) && !args.some((arg) => /test|e2e/.test(arg))

/** From version 2 on, turbo gives a task only the variables that it is told to. */
const passesOfferOn = (version: string, args: string[]) =>
  version.startsWith('1.') ||
  /\bloose\b|TAP_REPORT/.test(
    [...args, process.env.TURBO_ENV_MODE, ...['turbo.json', 'turbo.jsonc'].map(textOf)].join(),
  )

/** turbo still reads its cache. It refuses `--cache`, which came with version 2.3, beside the older flags. */
export function withoutCacheWrites(args: readonly string[], version: string): string[] {
  const { values, rest } = takeFlag(args, ['--cache'])
  const given = values.at(-1) ?? process.env.TURBO_CACHE
  if (given) return withFlags(rest, [`--cache=${given.replaceAll('w', '')}`])
  if (args.includes('--no-cache')) return [...args]
  const hasOlderFlag =
    args.some((arg) => /^--(?:force|remote-)/.test(arg)) ||
    Object.keys(process.env).some((name) => /^TURBO_(?:FORCE|REMOTE_ONLY|REMOTE_CACHE_READ_ONLY)$/.test(name))
  return withFlags(args, [
    hasOlderFlag || /^(?:1\.|2\.[012]\.)/.test(version) ? '--no-cache' : '--cache=local:r,remote:r',
  ])
}
