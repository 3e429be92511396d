import { HAND_OVER_VARIABLE, HAND_OVER_VERSION, type Offer } from '../../../shared/run/hand-over-protocol.js'
import { parseJson } from '../../../shared/run/replay.js'
import type { Env } from '../../../shared/terminal/capabilities.js'
import { processWide, STDOUT_WAS_STUBBED } from '../real-process.js'
import { outputReaches } from './output-reaches.js'

/** The offer of the command that started this runner, unless the runner should print its own report. */
export const acceptedOffer = (): Offer | undefined =>
  processWide(`hand-over ${HAND_OVER_VERSION}`, () => {
    const offer = readOffer(process.env[HAND_OVER_VARIABLE])
    if (!offer || STDOUT_WAS_STUBBED || !outputReaches(offer.pid)) return undefined
    // A runner that the tests themselves start must not see the offer, even if it shares our output.
    delete process.env[HAND_OVER_VARIABLE]
    return offer
  })

/** The environment without the variables that the command has acted on, unless a script has changed them since. */
export function withoutHandled(env: Env, offer: Offer | undefined): Env {
  if (!offer) return env
  return Object.fromEntries(Object.entries(env).filter(([name, value]) => offer.handled[name] !== value))
}

function readOffer(text: string | undefined): Offer | undefined {
  const offer = (text ? parseJson(text) : undefined) as Offer | undefined
  if (offer?.version !== HAND_OVER_VERSION) return undefined
  return Number.isInteger(offer.pid) && Array.isArray(offer.files) && offer.handled ? offer : undefined
}
