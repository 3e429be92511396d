import { handOverPrintedTap } from '../results/printed-tap.js'
import { INCOMPLETE_COVERAGE, withFiles } from './adapter.js'

/** For a tap that has been asked for TAP. */
export const follow = (): void => handOverPrintedTap('tap', { amend: withFiles, why: INCOMPLETE_COVERAGE })
