import { ATTACHED, type RunnerSide } from '../reporter/runner-side.js'
import { followQunit, type Qunit } from './adapter.js'

export const qunitSide: RunnerSide = {
  statics: ({ name, newRun, guard }) => ({
    // Unless it was given a reporter, QUnit printed TAP, and runs that were saved from that have its names.
    init: (qunit: Qunit) =>
      followQunit(qunit, newRun({ runner: 'qunit' }), { isNamedAsInTap: name === ATTACHED, guard }),
  }),
}
