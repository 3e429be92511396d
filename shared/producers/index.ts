import type { Dialect } from '../failure/diagnostics/diagnostics.js'
import { ava, avaFailures } from './ava.js'
import { avocado } from './avocado.js'
import { bats, batsFailures, failingBats, possibleBats } from './bats.js'
import { brittle, brittleFailures } from './brittle.js'
import { bustedFailures } from './busted.js'
import { catch2 } from './catch2.js'
import { cmocka, cmockaFailures } from './cmocka.js'
import { common } from './common.js'
import { conftest } from './conftest.js'
import { criterion, criterionFailures } from './criterion.js'
import { denoFailures } from './deno.js'
import { detailsBeforePoint } from './details-before-point.js'
import { eslintFailures } from './eslint.js'
import { glib, glibFailures } from './glib.js'
import { jasmine, jasmineFailures } from './jasmine.js'
import { justTap, justTapFailures } from './just-tap.js'
import { kselftest, kselftestFailures, plainKselftest, possibleKselftest } from './kselftest.js'
import { kunit, kunitFailures } from './kunit.js'
import { lab } from './lab.js'
import { luaunit, luaunitFailures } from './luaunit.js'
import { mocha, mochaFailures } from './mocha.js'
import { nodeTap, nodeTapFailures, nodeTapRunner } from './node-tap.js'
import { nodeTestFailures } from './node-test/failures.js'
import { nodeTest } from './node-test/habits.js'
import { opensslFailures } from './openssl.js'
import { perl, perlFailures } from './perl.js'
import { pgRegress } from './pg-regress.js'
import { pgtap, pgtapFailures } from './pgtap.js'
import type { Producer } from './producer.js'
import { psql } from './psql.js'
import { pytestFailures } from './pytest.js'
import { python, pythonFailures } from './python.js'
import { qunitFailures } from './qunit.js'
import { rakuFailures } from './raku.js'
import { rspec } from './rspec.js'
import { sharness } from './sharness.js'
import { shellspec, shellspecFailures } from './shellspec.js'
import { stylelintFailures } from './stylelint.js'
import { supertapeFailures } from './supertape.js'
import { tape, tapeFailures } from './tape.js'
import { tapped } from './tapped.js'
import { tarantoolFailures } from './tarantool.js'
import { testem, testemFailures } from './testem.js'
import { vitest, vitestFailures } from './vitest.js'
import { zora } from './zora.js'

// There are two lists so that a bundle that reads no failures can leave the second out.

/** Where two of them know a comment, the first one says what it means. */
export const PRODUCERS: readonly Producer[] = [
  common,
  nodeTest,
  criterion,
  brittle,
  testem,
  tape,
  nodeTap,
  nodeTapRunner,
  justTap,
  perl,
  shellspec,
  bats,
  failingBats,
  possibleBats,
  python,
  jasmine,
  glib,
  cmocka,
  kunit,
  kselftest,
  plainKselftest,
  possibleKselftest,
  tapped,
  zora,
  sharness,
  avocado,
  catch2,
  conftest,
  pgRegress,
  psql,
  pgtap,
  rspec,
  luaunit,
  lab,
  vitest,
  detailsBeforePoint,
  ava,
  mocha,
]

/** The first one that recognizes a failure reads it. zora and many others need only the common rules. */
export const DIALECTS: readonly Dialect[] = [
  nodeTestFailures,
  denoFailures,
  eslintFailures,
  stylelintFailures,
  criterionFailures,
  brittleFailures,
  testemFailures,
  tarantoolFailures,
  supertapeFailures,
  tapeFailures,
  avaFailures,
  vitestFailures,
  qunitFailures,
  nodeTapFailures,
  justTapFailures,
  pgtapFailures,
  rakuFailures,
  perlFailures,
  shellspecFailures,
  batsFailures,
  pytestFailures,
  pythonFailures,
  jasmineFailures,
  bustedFailures,
  luaunitFailures,
  glibFailures,
  cmockaFailures,
  kunitFailures,
  kselftestFailures,
  opensslFailures,
  mochaFailures,
]
