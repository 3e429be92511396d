import fc from 'fast-check'
import { SaxesParser } from 'saxes'
import { expect, test } from 'vitest'
import { render, tap } from '../support/library.js'
import { SEEDED, STREAMS } from '../support/streams.js'

/** Throws unless the report is well-formed XML. */
async function junitOf(source) {
  const { text, ...result } = await render(source, { reporter: 'junit' })
  const elements = []
  const parser = new SaxesParser()
  parser.on('opentag', ({ name, attributes }) => elements.push({ tag: name, ...attributes, text: '' }))
  parser.on(
    'text',
    (content) =>
      elements.length > 0 && Object.assign(elements.at(-1), { text: elements.at(-1).text + content }),
  )
  parser.write(text).close()
  return { ...result, all: (wanted) => elements.filter(({ tag }) => tag === wanted) }
}

test('every recorded stream has the same failures and verdict in JUnit', async () => {
  for (const { name, bytes } of STREAMS) {
    const { all, ok, counts } = await junitOf(bytes)
    const [{ tests, failures, errors }] = all('testsuites')
    const wholeDocuments = all('testcase').filter((each) => /^(?:all|no) tests/.test(each.name))
    const skipped = all('skipped').length - wholeDocuments.length
    expect([failures, skipped].map(Number), name).toEqual([counts.fail, counts.skip + counts.todo])
    expect([tests, failures, errors].map(Number), name).toEqual(
      ['testcase', 'failure', 'error'].map((tag) => all(tag).length),
    )
    expect(Number(failures) + Number(errors) === 0, name).toBe(ok)
  }
})

test('text comes back as it went in', async () => {
  const odd = `<a href="x">&amp; ]]> 'true'`
  const { all } = await junitOf(
    tap(`not ok 1 ${odd}`, `# ${odd}`, '# ::second', 'ok 2 true', 'ok 3 true', '1..3'),
  )
  expect(all('testcase').map(({ name }) => name)).toEqual([odd, 'true', 'true (2)'])
  expect(all('failure')[0].text.trim()).toBe(`${odd}\n::second`)
})

test('any text gives well-formed XML', () =>
  fc.assert(
    fc.asyncProperty(
      fc.string({
        unit: fc.oneof(
          fc.nat(0xffff).map((unit) => String.fromCharCode(unit)),
          fc.constantFrom(...'<>&"\x00\x1b\ud800\uffff'),
        ),
      }),
      async (text) => {
        const { all } = await junitOf(
          tap(`# a${text}`, `ok 1 # SKIP ${text}`, `not ok 2 ${text}`, `# ${text}`, `Bail out! ${text}`),
        )
        expect(all('error')).toHaveLength(1)
      },
    ),
    SEEDED,
  ))
