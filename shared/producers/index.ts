import { avocado } from './avocado.js'
import { bats } from './bats.js'
import { brittle } from './brittle.js'
import { cHarness } from './c-harness.js'
import { catch2 } from './catch2.js'
import { cmocka } from './cmocka.js'
import { common } from './common.js'
import { conftest } from './conftest.js'
import { glib } from './glib.js'
import { jasmine } from './jasmine.js'
import { justTap } from './just-tap.js'
import { kselftest } from './kselftest.js'
import { kunit } from './kunit.js'
import { nodeTap } from './node-tap.js'
import { nodeTest } from './node-test.js'
import { perl } from './perl.js'
import { pgRegress } from './pg-regress.js'
import type { Producer } from './producer.js'
import { psql } from './psql.js'
import { python } from './python.js'
import { rspec } from './rspec.js'
import { sharness } from './sharness.js'
import { tape } from './tape.js'
import { tapped } from './tapped.js'
import { testem } from './testem.js'
import { zora } from './zora.js'

/** Where two of them recognize a comment or a failure, the first one reads it. */
export const PRODUCERS: readonly Producer[] = [
  common,
  nodeTest,
  tape,
  tapped,
  zora,
  justTap,
  nodeTap,
  brittle,
  testem,
  jasmine,
  bats,
  sharness,
  perl,
  python,
  avocado,
  glib,
  cmocka,
  catch2,
  kunit,
  kselftest,
  conftest,
  pgRegress,
  psql,
  rspec,
  cHarness,
]
