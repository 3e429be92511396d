import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { ROOT } from '../../support/command.js'
import { render } from '../../support/library.js'
import { streamBytes } from '../../support/streams.js'

// That a report shows some text does not say that the right test has it: it may be only a log.

const OWNERS = JSON.parse(readFileSync(`${ROOT}test/streams/owners.json`, 'utf8'))

test.each(Object.entries(OWNERS))('in %s, each test has its own place and words', async (stream, wanted) => {
  const { failures } = await render(streamBytes(stream))
  const found = failures.map(({ path, name, failure: { location, message, actual, diff } = {} }) => [
    [...path, name].join(' › ').slice(0, 60),
    location ? [location.file.split('/').at(-1), location.line].filter(Boolean).join(':') : '',
    `${message} ${JSON.stringify([actual, diff])}`,
  ])
  expect(found).toEqual(wanted.map(([title, place, words]) => [title, place, expect.stringContaining(words)]))
})
