import { join } from 'node:path'
import { expect, test } from 'vitest'
import { runsAsScript } from '../../../reporters/runners/hand-over/task-runners.js'
import { FROM_PS, processTable } from '../../../shared/processes/process-table.js'
import { folderWith, start, until } from '../../support/command.js'

test.each([
  ['the system', processTable()],
  ['ps', FROM_PS],
])(
  "%s gives a process's parent, its variables, and a path with a space as one argument",
  async (_, table) => {
    const script = join(folderWith({ 'My Project/wait.sh': 'read line' }), 'My Project/wait.sh')
    const { child } = start('sh', [script, 'now'], { env: { KETTLE: 'on' } })
    // Until the program has been loaded, the system shows none of this.
    await until(() => expect(table.find(child.pid).args()).toContain('now'))
    const found = table.find(child.pid)
    expect([found.parent, found.variable('KETTLE'), ...found.args().slice(1, 3)]).toEqual([
      process.pid,
      'on',
      script,
      'now',
    ])
    expect(table.all().map(({ pid }) => pid)).toContain(child.pid)
  },
)

const SCRIPT = { PATH: '/bin', npm_lifecycle_event: 'test', npm_package_json: '/shop/package.json' }

test.each([
  ['a package manager by any name', { PATH: '/bin' }, SCRIPT, true],
  [
    "one that a script has started, for another package's script",
    SCRIPT,
    { ...SCRIPT, npm_package_json: '/shop/web/package.json' },
    true,
  ],
  ['a test that has inherited the variables', SCRIPT, SCRIPT, false],
  ['a test that has dropped some', SCRIPT, { npm_lifecycle_event: 'test' }, false],
  ['a process whose variables are not told', {}, SCRIPT, false],
])('whether %s runs its child as a script', (_, parent, child, expected) => {
  const having = (variables) => ({ variable: (name) => variables[name] })
  expect(runsAsScript(having(parent), having(child))).toBe(expected)
})
