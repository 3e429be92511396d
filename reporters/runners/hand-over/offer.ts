import { textOf } from '../../../shared/files/unstubbed-fs.js'
import {
  HAND_OVER_VARIABLE,
  HAND_OVER_VERSION,
  type Offer,
  readOffer,
} from '../../../shared/run/hand-over/protocol.js'
import type { Env } from '../../../shared/terminal/capabilities.js'
import { parseJson } from '../../../shared/text/parse-json.js'
import { processWide, STDOUT_WAS_STUBBED } from '../process/real-process.js'
import { ATTACHED_VARIABLE, type Attached } from './attachment.js'
import { outputReaches } from './output-reaches.js'
import { cacheThatStores } from './task-caches.js'

/** Undefined unless the command has attached to this runner. */
export const attached = (): Attached | undefined =>
  processWide('attached', () => {
    const file = process.env[ATTACHED_VARIABLE]
    delete process.env[ATTACHED_VARIABLE]
    return file ? (parseJson(textOf(file)) as Attached | undefined) : undefined
  })

/** The offer of the command that started this runner, unless the runner should print its own report. */
export const acceptedOffer = (): Offer | undefined =>
  processWide(`hand-over ${HAND_OVER_VERSION}`, () => {
    const offer = readOffer(process.env[HAND_OVER_VARIABLE])
    if (!offer || STDOUT_WAS_STUBBED || cacheThatStores(offer, process.env)) return undefined
    if (attached()?.pid !== process.pid && !outputReaches(offer.pid)) return undefined
    // A runner that the tests themselves start must not see the offer, even if it shares our output.
    delete process.env[HAND_OVER_VARIABLE]
    return offer
  })

/** Call it once the runner has read the flags that the preload gave it. Tests then see nothing of ours. */
export function removeTraces(): void {
  acceptedOffer()
  const { pid, args = [] } = attached() ?? {}
  if (pid === process.pid) process.argv.splice(2, Infinity, ...args)
}

/** The environment without the variables that the command has acted on, unless a script has changed them since. */
export function withoutHandled(env: Env, offer: Offer | undefined): Env {
  if (!offer) return env
  return Object.fromEntries(Object.entries(env).filter(([name, value]) => offer.handled[name] !== value))
}
