import type { RunnerName } from '../../../shared/runners.js'
import type { ReporterName } from '../../index.js'
import { jasmineSide } from '../jasmine/reporter.js'
import { jestSide } from '../jest/reporter.js'
import { mochaSide } from '../mocha/reporter.js'
import { nodeTestSide } from '../node-test/reporter.js'
import { playwrightSide } from '../playwright/reporter.js'
import { qunitSide } from '../qunit/reporter.js'
import { tapSide } from '../tap/reporter.js'
import { vitestSide } from '../vitest/reporter.js'
import { type RunnerReporter, reporterClass } from './reporter-class.js'
import { runnerPipeline } from './runner-pipeline.js'
import type { RunnerSide } from './runner-side.js'

export type { RunnerReporter }

const SIDES: Record<RunnerName, RunnerSide> = {
  'node:test': nodeTestSide,
  mocha: mochaSide,
  vitest: vitestSide,
  jest: jestSide,
  qunit: qunitSide,
  tap: tapSide,
  playwright: playwrightSide,
  jasmine: jasmineSide,
  // It takes no reporter of ours.
  ava: {},
}

/** The reporter that a project names, as in `--reporter=tap-report/spec`. One name serves every runner. */
export const runnerReporter = (name: ReporterName): RunnerReporter =>
  reporterClass(name, Object.values(SIDES), (setup) => runnerPipeline(name, setup))
