import { expect, test } from 'vitest'
import { ROOT } from '../support/command.js'
import { eventsOf } from '../support/library.js'
import { STREAMS } from '../support/streams.js'

// The events of every recorded stream, so that no change to the reader goes unseen. What a failure
// says is left to the snapshots of the reports.

function outline({ type, path = [], name, text, message, failure, explains, hint, ...fields }) {
  const said = (name ?? message ?? text ?? '').split('\n')[0].slice(0, 60)
  const facts = Object.entries(fields).map(([key, value]) => `${key}=${JSON.stringify(value)}`)
  const marks = [failure && 'failure', explains && 'explains', hint && 'hint']
  return (
    '  '.repeat(path.length) +
    [type, said && JSON.stringify(said), ...facts, ...marks].filter(Boolean).join(' ')
  )
}

const folderOf = ({ name }) => name.split('/')[0]

test.each([...new Set(STREAMS.map(folderOf))])('the events of the streams in %s', async (folder) => {
  const lines = []
  for (const stream of STREAMS.filter((each) => folderOf(each) === folder)) {
    lines.push(`== ${stream.name}`, ...(await eventsOf(stream.bytes)).slice(1).map(outline), '')
  }
  await expect(lines.join('\n')).toMatchFileSnapshot(`${ROOT}snapshots/events/${folder}.txt`)
})
