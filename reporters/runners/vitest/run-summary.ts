import { ownLocation, splitStack } from '../../../shared/failure/frames.js'
import { attached } from '../hand-over/offer.js'
import { noteSeed, WAITING } from '../results/common-notes.js'
import type { RunnerRun } from '../results/runner-run.js'
import { failureOf } from './failures.js'
import type { Vitest, VitestError, VitestModule } from './types.js'

// What vitest's own reporter says of a run as a whole.

export function reportUnhandled(run: RunnerRun, { config }: Vitest, errors: VitestError[]): void {
  for (const error of errors) {
    const { message, type = 'Unhandled Error', VITEST_TEST_PATH: file, VITEST_TEST_NAME: test } = error
    const kind = `${/^[aeiou]/i.test(type) ? 'an' : 'a'} ${type.toLowerCase()}`
    if (config.dangerouslyIgnoreUnhandledErrors)
      run.note('runner', `An unhandled error was ignored: ${message}`)
    else {
      run.error(`${kind}${file ? ` in ${run.nameOf(file)}` : ''}`, {
        failure: failureOf([error]),
        file,
        hint: test && `The last test to start before it was "${test}".`,
      })
    }
  }
}

/** An error that ends a worker does not say which file it was running. */
export function noteUnfinished(run: RunnerRun, modules: VitestModule[]): void {
  for (const module of modules) {
    if (['pending', 'queued'].includes(module.state()))
      run.note('runner', `${run.nameOf(module.moduleId, module.project.name)} did not finish.`)
  }
}

export function reportNoFiles(
  run: RunnerRun,
  { config, filenamePattern = [] }: Vitest,
  failed: boolean,
): void {
  // With these flags there may well be test files, so the globs would mislead.
  const wanted = config.cliOptions?.lastFailed
    ? 'failed last time'
    : (config.changed || config.related?.length) && 'is affected by the changes'
  if (wanted) {
    if (failed) run.error(`vitest found no test that ${wanted}`)
    else run.partial('filtered', `vitest found no test that ${wanted}.`)
    return
  }
  const lists = { filter: [filenamePattern].flat(), include: config.include, exclude: config.exclude }
  const hint = Object.entries(lists)
    .flatMap(([name, list]) => (list?.length ? `${name}: ${list.join(', ')}` : []))
    .join('\n')
  if (failed) run.error('no test files were found', { hint })
  else if (!attached()?.rerun) run.note('runner', `No test files were found.\n${hint}`)
}

export function noteShuffle(run: RunnerRun, { config: { sequence = {} } }: Vitest): void {
  if (sequence.shuffle || sequence.sequencer?.name === 'RandomSequencer') noteSeed(run, sequence.seed)
}

/** With `detectAsyncLeaks`. One with no place in the user's code is of no use. */
export function noteLeaks(run: RunnerRun, { state }: Vitest): void {
  const lines = Array.from(state.leakSet ?? []).flatMap(({ type, filename, stack }) => {
    const place = ownLocation(splitStack(stack).frames)
    return place
      ? `${type} leaks in ${run.nameOf(filename)}, from ${run.nameOf(place.file)}:${place.line}`
      : []
  })
  run.note('runner', [...new Set(lines)].join('\n'))
}

/** It is vitest's own reporter that fails a run for `failOnDanger`, so in its place we must. */
export function checkImportTimes(run: RunnerRun, { config }: Vitest, modules: VitestModule[]): void {
  const { failOnDanger, thresholds: { danger = Infinity } = {} } = config.experimental?.importDurations ?? {}
  if (!failOnDanger) return
  const slow = modules
    .flatMap((module) => Object.entries(module.diagnostic().importDurations ?? {}))
    .filter(([, { totalTime }]) => totalTime >= danger)
    .map(([file, { totalTime }]) => `${run.nameOf(file)}: ${Math.round(totalTime)} ms`)
  if (slow.length === 0) return
  run.error(`imports took longer than the danger threshold of ${danger} ms`, { hint: slow.join('\n') })
  process.exitCode = 1
}

export function noteWaiting(run: RunnerRun, { filenamePattern = [] }: Vitest): void {
  const files = [filenamePattern].flat().join(', ')
  if (files) run.note('watch', `Only files that match: ${files}`)
  run.watches(`${WAITING} Press h for help, or q to quit.`)
}
