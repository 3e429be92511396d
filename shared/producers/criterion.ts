import type { Dialect } from '../failure/diagnostics/diagnostics.js'
import type { Draft } from '../failure/draft.js'
import { locationOf } from '../failure/frames.js'
import { dedent } from '../text/indentation.js'
import type { Producer } from './producer.js'

const ITEM = /^ *- (.{1,500}):(\d+): \|\+?$/m

/** Criterion lists its failed assertions under `failures`, each with its place for a key. */
export const criterionFailures: Dialect = {
  recognizes: (diagnostics) => ITEM.test(diagnostics.peek('failures')?.body[0] ?? ''),

  read(diagnostics) {
    diagnostics.drop('assertions')
    const parts = diagnostics.take('failures')?.body.join('\n').split(ITEM) ?? []
    const drafts: Draft[] = []
    for (let at = 1; at < parts.length; at += 3) {
      const [file = '', line, text = ''] = parts.slice(at, at + 3)
      const message = dedent(text.split('\n'))
        .join('\n')
        .replace(/: \(null\)$/, '')
      drafts.push({ location: locationOf(file, line), message })
    }
    return { ...drafts[0], others: drafts.slice(1) }
  },
}

export const criterion: Producer = {
  signs: { comment: /^Criterion v\d/ },
  habits: {
    readName(name) {
      const time = / +\((\d{1,9}\.\d+)s\)$/.exec(name.slice(-40))
      return time ? { name: name.slice(0, -time[0].length), duration: Number(time[1]) * 1000 } : undefined
    },
  },
  comments: [
    [/^Criterion v\d/, 'boilerplate'],
    [/^Running \d+ tests? from (.+)/, 'heading'],
  ],
}
