import type { Dialect } from '../failure/diagnostics/diagnostics.js'
import { Diagnostics } from '../failure/diagnostics/diagnostics.js'
import { cutLabelled, labelledValue } from '../failure/diagnostics/labelled-values.js'
import type { Draft } from '../failure/draft.js'
import { locationOf } from '../failure/frames.js'
import { dedent } from '../text/indentation.js'
import type { Producer } from './producer.js'

const PLACE = /^\(in specfile (.{1,500}), line (\d+)(?:-\d+)?(?:, .*)?\)$/m

/** shellspec lists each expectation that failed: its place, its words, and then the reason, indented. */
export const shellspecFailures: Dialect = {
  recognizes: ({ text }) => PLACE.test(text),

  read(diagnostics) {
    const [before = '', ...parts] = diagnostics.text.split(PLACE)
    diagnostics.text = before
    const drafts: Draft[] = []
    for (let at = 0; at < parts.length; at += 3) {
      const [file = '', line, text = ''] = parts.slice(at, at + 3)
      drafts.push({ location: locationOf(file, line), ...readExpectation(text.trim()) })
    }
    return { ...drafts[0], others: drafts.slice(1) }
  },
}

export const shellspec: Producer = {
  signs: { point: /^not ok \d+ - .* # FAILED$/ },
  habits: { readName: (name) => ({ name: name.replace(/ # FAILED$/, '') }) },
}

function readExpectation(text: string): Draft {
  const start = text.indexOf('\n  expected: ')
  if (start < 0) return { message: text }
  const reason = new Diagnostics({ name: '' }, [], dedent(text.slice(start).split('\n')))
  const values = cutLabelled(reason, {
    accept: ({ expected }) => /^(?:not equal )?(?:"|\d+$)/.test(expected),
  })
  if (!values) return { message: text }
  const told = {
    message: `${text.slice(0, start)}${reason.text}`.trim(),
    actual: labelledValue(values.actual),
  }
  if (values.expected.startsWith('not equal ')) return { ...told, comparison: 'not-equal' }
  return { ...told, expected: labelledValue(values.expected) }
}
