import { isText } from '../../../shared/input/source.js'
import type { Host, RunnerSide } from '../reporter/runner-side.js'
import { NodeTestAdapter } from './adapter.js'
import { bypassedOnExit, nodeTestSetup } from './destination.js'
import type { NodeTestEvent } from './types.js'

/** node:test pipes its events through the reporter. */
export const nodeTestSide: RunnerSide = {
  reader(host) {
    // A test that shares our process may log before node:test has sent us any event.
    let adapter =
      host.args.length === 0 && nodeTestSetup(host.name).sharesStdoutWithTests ? start(host) : undefined
    return {
      takes: (first) => !!adapter || (first !== undefined && !isText(first)),
      write(event: NodeTestEvent) {
        adapter ??= start(host)
        adapter.event(event)
      },
      end: async () => adapter?.end(),
    }
  },
}

function start({ name, destination, newRun }: Host): NodeTestAdapter {
  const { output, mayHandOver, sharesStdoutWithTests } = nodeTestSetup(name)
  const piped = destination({})
  // While the tests' logs are captured, a report that node:test wrote for us would be captured too.
  const to = sharesStdoutWithTests ? 'stdout' : output ? bypassedOnExit(piped, output) : piped
  const run = newRun({ runner: 'node:test', to, isLog: !!output, mayHandOver })
  if (sharesStdoutWithTests) run.capture('stdout')
  return new NodeTestAdapter(run)
}
