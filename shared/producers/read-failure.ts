import type { Failure } from '../events.js'
import { readCommonKeys } from '../failure/diagnostics/common-keys.js'
import { Diagnostics, type Point } from '../failure/diagnostics/diagnostics.js'
import type { Draft } from '../failure/draft.js'
import { finishDraft } from '../failure/finish-draft.js'
import { dedent } from '../text/indentation.js'
import { DIALECTS } from './index.js'

/** All that came with a point: its YAML blocks, and its comments or plain text. */
export interface Details {
  blocks: readonly (readonly string[])[]
  text: readonly string[]
}

/** One Failure from any producer's diagnostics. It never throws. */
export function readFailure(point: Point, { blocks, text }: Details): Failure | undefined {
  if (blocks.length === 0 && text.length === 0) return undefined
  try {
    const [first = [], ...rest] = blocks
    const draft = readDraft(new Diagnostics(point, first, text))
    draft.others = (draft.others ?? []).concat(rest.map((block) => readDraft(new Diagnostics(point, block))))
    const failure = finishDraft(draft)
    return point.echoes && failure && onlyEchoes(failure) ? undefined : failure
  } catch {
    // Values nested deeply enough can overflow the stack of any parser.
    return { message: [text, ...blocks].flatMap(dedent).join('\n') }
  }
}

/** Whether this is a message that a producer gives when it knows of no error. */
export const isPlaceholder = (message: string): boolean =>
  DIALECTS.some(({ placeholder }) => placeholder === message)

function readDraft(diagnostics: Diagnostics): Draft {
  const dialect = DIALECTS.find((each) => each.recognizes(diagnostics))
  return readCommonKeys(diagnostics, dialect?.read(diagnostics) ?? {})
}

const COUNTS_FAILURES = /^\d+ (?:sub)?tests?(?: steps?)? failed\.?$/

/** It says no more than where the parent is, and that something in it failed. */
const onlyEchoes = ({ message, location, source, stack, ...rest }: Failure) =>
  Object.keys(rest).length === 0 && (!message || COUNTS_FAILURES.test(message))
