import { isContainer, isString, string } from '../diff/value.js'
import type { Diagnostics, Dialect } from '../failure/diagnostics/diagnostics.js'
import { quotedLine } from '../failure/diagnostics/quoted-source.js'
import type { Draft } from '../failure/draft.js'
import { withErrorName } from '../failure/messages/error-name.js'
import { fieldValue } from '../failure/yaml/field-value.js'
import { SCRIPT } from './node-test/habits.js'
import type { Producer } from './producer.js'

const SPAWN_SETTINGS = ['stdio', 'cwd', 'externalID', 'childId', 'file', 'timeout', 'env']

const isSpawned = (diagnostics: Diagnostics) =>
  diagnostics.has('externalID', 'childId') || (diagnostics.has('command') && diagnostics.has('stdio'))

/** node-tap 12 to 21. Its `diff` is a unified one, which the common rules read. */
export const nodeTapFailures: Dialect = {
  recognizes: (diagnostics) =>
    diagnostics.has('tapCaught', 'doNotWant') ||
    isSpawned(diagnostics) ||
    (diagnostics.has('source') && diagnostics.has('at')) ||
    (diagnostics.has('pattern') && diagnostics.has('found')),

  read(diagnostics) {
    diagnostics.drop('jobId')
    const draft: Draft = { source: quotedLine(diagnostics.takeText('source')) }
    if (diagnostics.has('tapCaught')) {
      diagnostics.drop('tapCaught')
      diagnostics.drop('test')
      const type = diagnostics.takeText('type')
      if (type) draft.message = withErrorName(type, diagnostics.takeText('message') ?? diagnostics.point.name)
    }
    if (isSpawned(diagnostics)) readSpawned(diagnostics, draft)

    const unwanted = diagnostics.take('doNotWant')
    if (unwanted) return { ...draft, expected: fieldValue(unwanted), comparison: 'not-equal' }
    const pattern = diagnostics.take('pattern')
    if (!pattern || diagnostics.has('diff')) return draft
    const expected = fieldValue(pattern)
    return { ...draft, expected, comparison: isContainer(expected) ? 'subset' : 'match' }
  },
}

/** node-tap 12 to 21. It does not run a test that is todo. */
export const nodeTap: Producer = {
  signs: { point: / # time=[\d.]{1,20}m?s(?: \{)?$/ },
  habits: { todoHasPassed: () => false },
  unmistakableComments: [
    [/^\{ total: \d+.*\}$/, 'boilerplate'],
    [/^failed \d+ (?:of \d+ )?tests?$/, 'boilerplate'],
  ],
}

/** The `tap` command plans its files first, and makes a subtest of each. */
export const nodeTapRunner: Producer = {
  signs: { subtest: SCRIPT },
  onlyIf: ({ versioned, planned, points }) => versioned && planned && points === 0,
  habits: {
    ...nodeTap.habits,
    kindOfGroup: (name, depth) => (depth === 0 && SCRIPT.test(name) ? 'file' : undefined),
  },
}

/** For the point of a test file, which node-tap runs as a child. Its command is shown only if no test in it failed. */
function readSpawned(diagnostics: Diagnostics, draft: Draft): void {
  for (const key of SPAWN_SETTINGS) diagnostics.drop(key)
  diagnostics.drop('signal', /^null$/)
  const command = diagnostics.takeText('command')
  const list = diagnostics.take('args')
  if (diagnostics.point.echoes) diagnostics.drop('exitCode', /^1$/)
  else if (command) {
    const args = list && fieldValue(list)
    const words =
      args && isContainer(args)
        ? args.members.flatMap(({ value }) => (isString(value) ? value.text : []))
        : []
    const own = words.filter((word) => !/^--(?:import|loader|require)=.*node_modules/.test(word))
    draft.extra = [['command', string([command, ...own].join(' '))]]
  }
}
