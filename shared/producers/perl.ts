import type { Producer } from './producer.js'

/** Test::More and Test2 name the test that they explain, since they do it on standard error. */
export const perl: Producer = {
  stockComments: [
    [/^ *Failed test(?: '(.*)'$| ['a]|$)/, 'explanation'],
    [/^ *Failed (?:\(TODO\) )?test\b/, 'detail'],
    [/^ *(?:got:|expected:|\$(?:got|expected)\S* =) '/, 'quote'],
    [/^(?:Looks like you|You) failed \d+ tests? of \d+(?: run)?\.?$/, 'trailer'],
    [/^(?:Looks like you|Seeded srand)/, 'remark'],
  ],
}
