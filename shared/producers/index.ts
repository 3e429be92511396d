import { ava } from './ava.js'
import { avocado } from './avocado.js'
import { bats } from './bats.js'
import { brittle } from './brittle.js'
import { busted } from './busted.js'
import { cHarness } from './c-harness.js'
import { catch2 } from './catch2.js'
import { cmocka } from './cmocka.js'
import { common } from './common.js'
import { conftest } from './conftest.js'
import { criterion } from './criterion.js'
import { deno } from './deno.js'
import { eslint } from './eslint.js'
import { glib } from './glib.js'
import { jasmine } from './jasmine.js'
import { justTap } from './just-tap.js'
import { kselftest } from './kselftest.js'
import { kunit } from './kunit.js'
import { nodeTap } from './node-tap.js'
import { nodeTest } from './node-test.js'
import { openssl } from './openssl.js'
import { perl } from './perl.js'
import { pgRegress } from './pg-regress.js'
import { pgtap } from './pgtap.js'
import type { Producer } from './producer.js'
import { psql } from './psql.js'
import { pytest } from './pytest.js'
import { python } from './python.js'
import { qunit } from './qunit.js'
import { raku } from './raku.js'
import { rspec } from './rspec.js'
import { sharness } from './sharness.js'
import { shellspec } from './shellspec.js'
import { stylelint } from './stylelint.js'
import { supertape } from './supertape.js'
import { tape } from './tape.js'
import { tapped } from './tapped.js'
import { tarantool } from './tarantool.js'
import { testem } from './testem.js'
import { vitest } from './vitest.js'
import { zora } from './zora.js'

/** Where two of them recognize a comment or a failure, the first one reads it. mocha needs only the common rules. */
export const PRODUCERS: readonly Producer[] = [
  common,
  nodeTest,
  deno,
  eslint,
  stylelint,
  criterion,
  brittle,
  testem,
  tarantool,
  supertape,
  tape,
  ava,
  vitest,
  qunit,
  nodeTap,
  justTap,
  pgtap,
  raku,
  perl,
  shellspec,
  bats,
  pytest,
  python,
  jasmine,
  busted,
  glib,
  cmocka,
  kunit,
  kselftest,
  openssl,
  tapped,
  zora,
  sharness,
  avocado,
  catch2,
  conftest,
  pgRegress,
  psql,
  rspec,
  cHarness,
]
