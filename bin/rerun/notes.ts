import type { OutputEvent } from '../../shared/events.js'
import { type CodeVersion, isSameCode } from '../../shared/history/code-version.js'
import type { RunnerNote } from '../../shared/run/hand-over/shared-folder.js'
import { isRed, type RunState } from '../../shared/state/state.js'
import { asTyped } from '../../shared/text/as-typed.js'
import { plural } from '../../shared/text/words.js'
import type { Rerun } from './choose.js'

// What a rerun says of itself, above its totals.

const SAME_CODE =
  'these tests failed on the same code, as far as git can tell. So nothing was mended, and the cause may be the order of the tests, the environment or chance.'

const note = (text: string): OutputEvent => ({
  type: 'output',
  path: [],
  kind: 'comment',
  topic: 'runner',
  text,
})

const warning = (text: string): OutputEvent => ({ type: 'output', path: [], kind: 'warning', text })

export function openingNote({ plan, whyWhole }: Rerun): OutputEvent {
  if (whyWhole) return note(`The whole command ran, since ${whyWhole}.`)
  const count = plan.selections.reduce((sum, { wanted }) => sum + wanted.length, 0)
  return { ...note(`This was a rerun of ${plural(count, 'failure')}.`), partial: 'rerun' }
}

/** `code` is that of this run. */
export function closingNotes(
  rerun: Rerun,
  notes: readonly RunnerNote[],
  run: RunState,
  code: CodeVersion,
): OutputEvent[] {
  const { plan, failedOn, command } = rerun
  const mayHaveUpdated = !!plan.flags || command.some((word) => /^-u$|^--.*(?:update|snap)/i.test(word))
  const isUnmended =
    !isRed(run) && run.counts.pass > 0 && !!failedOn && isSameCode(code, failedOn) && !mayHaveUpdated
  const lostFlags = plan.flags && !notes.some(({ args }) => args) && asTyped(plan.flags.words)
  return [
    ...Array.from(new Set(notes.flatMap(({ ranMore }) => ranMore ?? [])), note),
    ...(isUnmended ? [warning(SAME_CODE)] : []),
    ...(lostFlags ? [warning(`no runner was attached to, so none was given ${lostFlags}`)] : []),
  ]
}

/** The command that runs the tests which this rerun left out. Undefined if it left none out. */
export function commandForTheRest(
  { command, whyWhole }: Rerun,
  notes: readonly RunnerNote[],
): string | undefined {
  const started = notes.filter(({ args, leftAlone }) => args || leftAlone).length
  const ranAll = notes.filter((each) => each.ranAll).length
  return whyWhole || ranAll >= started ? undefined : `tap-report -- ${asTyped(command)}`
}
