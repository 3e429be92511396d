import type { BodyEvent, Fault } from '../../shared/events.js'
import type { RunnerNote } from '../../shared/run/hand-over/shared-folder.js'
import type { NoResults } from '../../shared/wrappers/no-tap.js'

export interface Terms {
  /** A program reads the results, or a flag judges them, so a report of the command's own will not do. */
  needsResults: boolean
  passWithNoTests: boolean
  attach: boolean
  notes: readonly RunnerNote[]
}

const NO_SIGN: Fault = {
  code: 'no-tap',
  message: 'the command exited with code 0, but there is no sign that it ran any test',
  hint: 'To let such a run pass, add --pass-with-no-tests.',
}

/** Settles the run of a command that gave no results. Undefined if results were needed, so that it stays red. */
export function verdictWithoutResults(facts: NoResults, terms: Terms): BodyEvent[] | undefined {
  const { signs, exit, error } = facts
  const exitCodes = terms.notes.flatMap(({ exitCode }) => exitCode ?? [])
  const hadTests = signs.hasPassed || (exitCodes.length > 0 && exitCodes.every((code) => code === 0))
  const mayPass = !exit && !signs.failure
  if (mayPass && !hadTests && !error && terms.passWithNoTests)
    return [warning('no tests ran, and --pass-with-no-tests is set')]
  if (terms.needsResults) return undefined

  const why = whyUncounted(facts, terms)
  if (mayPass && hadTests)
    return [
      uncounted(
        `the command passed, but its tests were not counted, since ${why ?? 'it prints no results that tap-report reads.'}`,
      ),
    ]
  const note =
    why && (hadTests || signs.failure) ? [uncounted(`the tests were not counted, since ${why}`)] : []
  return [...note, { type: 'problem', path: [], ...faultOf(facts), ...(error && { failure: error }) }]
}

function faultOf({ signs, exit }: NoResults): Fault {
  if (exit) return { code: 'exit', message: exit.message, failedIn: 'process' }
  if (!signs.failure) return NO_SIGN
  return {
    code: 'error',
    message: 'the command exited with code 0, but its output shows a failure',
    hint: `It says: ${signs.failure}`,
  }
}

/** With the one way to have them counted, if we know one. Undefined if we do not know the runner. */
function whyUncounted({ signs, withTap }: NoResults, { attach, notes }: Terms): string | undefined {
  const left = notes.find(({ advice }) => advice) ?? notes.find(({ leftAlone }) => leftAlone)
  if (left)
    return [`${left.runner} was left alone: ${left.leftAlone}.`, left.advice].filter(Boolean).join(' ')
  if (!attach) return 'attaching is turned off.'
  const unheard = notes.find(({ exitCode }) => exitCode !== undefined)
  if (unheard) return `the program that started ${unheard.runner} kept its output back.`
  if (signs.isFromCache) return 'a cache printed their report again, and they did not run.'
  return withTap && `the runner printed its own report. To have them counted, run it as: ${withTap}`
}

const warning = (text: string) => ({ type: 'output', path: [], kind: 'warning', text }) as const

const uncounted = (text: string): BodyEvent => ({ ...warning(text), uncounted: true })
