import type { Wrapper } from '../wrapper.js'
import { buildkit } from './buildkit.js'
import { bun } from './bun.js'
import { clock } from './clock.js'
import { compose } from './compose.js'
import { concurrently } from './concurrently.js'
import { coverage } from './coverage.js'
import { dmesg } from './dmesg.js'
import { github } from './github.js'
import { gitlab } from './gitlab.js'
import { globalTeardown } from './global-teardown.js'
import { interpreters } from './interpreters.js'
import { jenkins } from './jenkins.js'
import { jestTapReporter } from './jest-tap-reporter.js'
import { karma } from './karma.js'
import { lage } from './lage.js'
import { lerna } from './lerna.js'
import { node } from './node.js'
import { npm } from './npm.js'
import { parallel } from './parallel.js'
import { pnpm } from './pnpm.js'
import { prove } from './prove.js'
import { shell } from './shell.js'
import { turbo } from './turbo.js'
import { yarn } from './yarn.js'

/** Where two of them fit a line, the first one reads it. */
export const WRAPPERS: readonly Wrapper[] = [
  gitlab,
  github,
  dmesg,
  jenkins,
  clock,
  buildkit,
  node,
  shell,
  interpreters,
  coverage,
  globalTeardown,
  jestTapReporter,
  karma,
  pnpm,
  lage,
  turbo,
  lerna,
  yarn,
  bun,
  concurrently,
  compose,
  prove,
  npm,
  parallel,
]
