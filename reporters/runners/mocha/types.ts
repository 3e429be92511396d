import type { EventEmitter } from 'node:events'

// The parts of mocha's objects that we read.

export interface Runnable {
  type?: 'test' | 'hook'
  title: string
  file?: string
  duration?: number
  /** Of a suite: it stops at its first failure. A worker sends no method for that. */
  _bail?: boolean
  titlePath(): string[]
  currentRetry?(): number | undefined
}

export interface MochaRunner extends EventEmitter {
  total: number
  suite?: { suites: Runnable[]; tests: Runnable[]; total(): number; hasOnly?(): boolean }
  isParallelMode?(): boolean
  _abort?: boolean
}

export interface MochaOptions {
  reporterOption?: object
  /** The older name, which tools that wrap a reporter still use. */
  reporterOptions?: object
  color?: boolean
  fullTrace?: boolean
  failZero?: boolean
  bail?: boolean
  grep?: RegExp | string
  watch?: boolean
}
