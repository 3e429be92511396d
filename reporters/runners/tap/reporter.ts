import { isText } from '../../../shared/input/source.js'
import type { Host, RunnerSide } from '../reporter/runner-side.js'
import { TapAdapter } from './adapter.js'

/** tap pipes its TAP through the reporter. */
export const tapSide: RunnerSide = {
  reader(host) {
    let adapter: TapAdapter | undefined
    const started = () => (adapter ??= start(host))
    return {
      takes: (first) => first === undefined || isText(first),
      write: (chunk: string | Uint8Array) => started().write(chunk),
      end: () => started().end(),
    }
  },
}

function start({ destination, newRun }: Host): TapAdapter {
  const piped = destination()
  const isStdout = piped.screen === process.stdout
  // The command may take over the report if tap pipes us to standard output, or to its `--reporter-file`, for which
  // it sets this variable. Any other stream belongs to a program that wants to read the report itself.
  const mayHandOver = isStdout || !!process.env.TAP_REPORTER_FILE
  return new TapAdapter(
    newRun({ runner: 'tap', to: isStdout ? 'stdout' : piped, isLog: isStdout, mayHandOver }),
    isStdout,
  )
}
