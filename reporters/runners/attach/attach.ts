import { hash } from 'node:crypto'
import { isMainThread } from 'node:worker_threads'
import { HAND_OVER_VARIABLE, type Offer, readOffer } from '../../../shared/run/hand-over/protocol.js'
import { attachToAva } from '../ava/attach.js'
import { outputReaches } from '../hand-over/output-reaches.js'
import { selectionFor } from '../hand-over/selection-for.js'
import { attachToJest } from '../jest/attach.js'
import { attachToMocha } from '../mocha/attach.js'
import { attachToNodeTest } from '../node-test/attach.js'
import { attachToQunit } from '../qunit/attach.js'
import type { RunnerName } from '../reporter/runner-facts.js'
import { attachToTap } from '../tap/attach.js'
import { attachToVitest } from '../vitest/attach.js'
import type { Attacher } from './attacher.js'

const ATTACHERS: Record<RunnerName, Attacher> = {
  jest: attachToJest,
  vitest: attachToVitest,
  mocha: attachToMocha,
  qunit: attachToQunit,
  'node:test': attachToNodeTest,
  tap: attachToTap,
  ava: attachToAva,
}
const RUNS_NO_TESTS = ['--help', '-h', '--version', '--versions']

/** Called by the preload in a runner's process, before the runner's own code. */
export function attach(runner: RunnerName, script: string): void {
  const offer = readOffer(process.env[HAND_OVER_VARIABLE])
  const own = process.argv.slice(2)
  if (!offer || !isMainThread || own.some((arg) => RUNS_NO_TESTS.includes(arg)) || !outputReaches(offer.pid))
    return
  const launch = hash('sha1', JSON.stringify([process.execArgv, process.argv.slice(1)])).slice(0, 8)
  const selection = selectionFor({ ...offer, launch }, runner, process.cwd())
  const attachment = ATTACHERS[runner]({ script, args: own, selection, rerunFile: offer.rerunFile })
  if (!attachment) return
  // Only the last run's failures are wanted, and this runner had none.
  if (selection?.wanted.length === 0) process.exit(0)

  const { args, beside, start } = attachment
  const told: Offer = {
    ...offer,
    launch,
    ...(offer.rerunFile && !selection && { rerunFile: undefined, isNewToRerun: true }),
    ...(args && { attached: { args: own, pid: process.pid, beside } }),
  }
  process.env[HAND_OVER_VARIABLE] = JSON.stringify(told)
  if (args) process.argv.splice(2, Infinity, ...args)
  start?.()
}
