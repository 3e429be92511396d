import {
  HAND_OVER_VARIABLE,
  HAND_OVER_VERSION,
  type Offer,
  readOffer,
} from '../../../shared/run/hand-over/protocol.js'
import type { Selection } from '../../../shared/run/rerun/selection.js'
import type { Env } from '../../../shared/terminal/capabilities.js'
import { processWide, STDOUT_WAS_STUBBED, WORKING_DIRECTORY } from '../process/real-process.js'
import type { RunnerName } from '../reporter/runner-facts.js'
import { outputReaches } from './output-reaches.js'
import { selectionFor } from './selection-for.js'

/** The offer of the command that started this runner, unless the runner should print its own report. */
export const acceptedOffer = (): Offer | undefined =>
  processWide(`hand-over ${HAND_OVER_VERSION}`, () => {
    const offer = readOffer(process.env[HAND_OVER_VARIABLE])
    if (!offer || STDOUT_WAS_STUBBED || !outputReaches(offer.pid)) return undefined
    // A runner that the tests themselves start must not see the offer, even if it shares our output.
    delete process.env[HAND_OVER_VARIABLE]
    return offer
  })

/** Once the runner has read the flags that the preload gave it: tests that share its process see the user's own. */
export function restoreArguments(): void {
  const { attached } = acceptedOffer() ?? {}
  if (attached?.pid === process.pid) process.argv.splice(2, Infinity, ...attached.args)
}

/** What the command asks this runner to run again. Undefined if all its tests are to run. */
export const acceptedSelection = (runner: RunnerName): Selection | undefined =>
  selectionFor(acceptedOffer(), runner, WORKING_DIRECTORY)

/** The environment without the variables that the command has acted on, unless a script has changed them since. */
export function withoutHandled(env: Env, offer: Offer | undefined): Env {
  if (!offer) return env
  return Object.fromEntries(Object.entries(env).filter(([name, value]) => offer.handled[name] !== value))
}
