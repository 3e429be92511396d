import { isContainer, isString, string } from '../../diff/value.js'
import { withErrorName } from '../common.js'
import type { Diagnostics, Dialect, Draft } from '../diagnostics.js'
import { fieldValue } from '../field-value.js'

const SPAWN_SETTINGS = ['stdio', 'cwd', 'externalID', 'childId', 'jobId', 'file', 'timeout', 'env']

/** node-tap 12 to 21. Its `diff` is a unified one, which the common rules read. */
export const nodeTap: Dialect = {
  recognizes: (diagnostics) =>
    diagnostics.has('tapCaught', 'doNotWant', 'externalID', 'childId') ||
    (diagnostics.has('source') && diagnostics.has('at')) ||
    (diagnostics.has('pattern') && diagnostics.has('found')),

  read(diagnostics) {
    const draft: Draft = { source: quotedLine(diagnostics.takeText('source')) }
    if (diagnostics.has('tapCaught')) {
      diagnostics.drop('tapCaught')
      diagnostics.drop('test')
      const type = diagnostics.takeText('type')
      if (type) draft.message = withErrorName(type, diagnostics.takeText('message') ?? diagnostics.point.name)
    }
    if (diagnostics.has('externalID', 'childId')) readSpawned(diagnostics, draft)

    const unwanted = diagnostics.take('doNotWant')
    if (unwanted) return { ...draft, expected: fieldValue(unwanted), comparison: 'not-equal' }
    const pattern = diagnostics.take('pattern')
    if (!pattern || diagnostics.has('diff')) return draft
    const expected = fieldValue(pattern)
    return { ...draft, expected, comparison: isContainer(expected) ? 'subset' : 'match' }
  },
}

/** The line that `source` points at with `----^`. Version 12 quotes that line alone. */
function quotedLine(source = ''): Draft['source'] {
  const lines = source.split('\n')
  const caret = lines.findIndex((line) => /^-*\^$/.test(line))
  if (caret > 0) return { text: lines[caret - 1] ?? '', column: lines[caret]?.length }
  return source && lines.length === 1 ? { text: source } : undefined
}

/** The point of a test file. How it was started matters only if it failed with no failing test. */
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
