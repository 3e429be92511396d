import { readFileSync } from 'node:fs'
import { PassThrough, Readable, Writable } from 'node:stream'
import { text as collect } from 'node:stream/consumers'
import { setTimeout as sleep } from 'node:timers/promises'
import tape from 'tape'
import { describe, expect, test } from 'vitest'
import * as library from '../index.js'
import { ROOT, until } from './support/command.js'
import { eventsOf, render, tap, testsOf } from './support/library.js'

const { createReportStream, createRunStore, readEvents, report } = library
const GREEN = tap('1..2', 'ok 1 - first', 'ok 2 - second')

async function* failingSource() {
  yield tap('ok 1 - first')
  throw new Error('the disk is gone')
}

test.each([
  ['../index.js', 'api.md', '## `tap-report`'],
  ['../shared/diff/index.js', 'api.md', '## `tap-report/diff`'],
  ['../reporters/components/index.js', 'embedding.md', '## ink components'],
])('what %s exports is what the manual lists', async (module, page, heading) => {
  const section = readFileSync(`${ROOT}docs/${page}`, 'utf8').split(`${heading}\n`)[1].split('\n## ')[0]
  const imported = Array.from(section.matchAll(/^import \{ (.*) \} from 'tap-report/gm), ([, names]) =>
    names.split(', '),
  )
  const named = section.match(/(?<=`<)\w+(?=>`)|(?<=`)\w+(?=\(source)/g) ?? []
  const listed = new Set([...imported.flat(), ...named].filter((name) => name !== 'Static'))
  expect(Object.keys(await import(module)).sort()).toEqual([...listed].sort())
})

describe('readEvents', () => {
  test.each([
    ['a string', () => GREEN],
    ['bytes', () => new TextEncoder().encode(GREEN)],
    ['a Node stream', () => Readable.from([GREEN])],
    ['a web stream', () => new Blob([GREEN]).stream()],
    ['events', () => readEvents(GREEN)],
  ])('reads %s', async (_, source) => {
    expect((await testsOf(source())).map(({ name }) => name)).toEqual(['first', 'second'])
  })

  test('gives a result while the source is still open, and closes the source when left early', async () => {
    const source = new PassThrough()
    source.write(tap('ok 1 - first'))
    for await (const event of readEvents(source)) if (event.type === 'test') break
    await until(() => expect(source.destroyed).toBe(true))
  })

  test('reads no faster than its events are taken', async () => {
    let produced = 0
    function* endless() {
      while (true) yield tap(`ok ${++produced}`)
    }
    const events = readEvents(endless())
    await events.next()
    await sleep(100)
    expect(produced).toBeLessThan(100)
    await events.return()
  })

  test('passes on an error of the source, and rejects what is no source', async () => {
    await expect(eventsOf(failingSource())).rejects.toThrow('the disk is gone')
    await expect(eventsOf(42)).rejects.toThrow('a source must be')
  })
})

describe('report', () => {
  test('waits for a slow writable, and does not end it', async () => {
    let written = ''
    const output = new Writable({
      highWaterMark: 1,
      write(chunk, _encoding, done) {
        written += chunk
        setTimeout(done, 5)
      },
    })
    expect(await report(GREEN, { output })).toMatchObject({ ok: true, counts: { pass: 2 } })
    expect(written).toMatch(/2 passed, 0 failed\n$/)
    expect(output.writableEnded).toBe(false)
  })

  test('rejects when the output, the source or the reporter fails', async () => {
    const output = new Writable({ write: (_chunk, _encoding, done) => done(new Error('no space left')) })
    await expect(report(GREEN, { output })).rejects.toThrow('no space left')
    await expect(render(failingSource())).rejects.toThrow('the disk is gone')
    const clumsy = () => ({ event: () => JSON.parse('{') })
    await expect(render(GREEN, { reporter: clumsy })).rejects.toThrow('the reporter "clumsy" failed')
    await expect(render(GREEN, { reporter: 'dots' })).rejects.toThrow('Did you mean dot?')
  })
})

describe('createReportStream', () => {
  test("takes tape's stream", async () => {
    const harness = tape.createHarness()
    const stream = harness.createStream().pipe(createReportStream({ reporter: 'dot' }))
    harness('sums', (t) => {
      t.equal(1, 1)
      t.equal(1, 2)
      t.end()
    })
    expect(await collect(stream)).toMatch(/^\.F\n.*sums › should be strictly equal.*1 passed, 1 failed/s)
    expect((await stream.result).ok).toBe(false)
  })

  test('has colour when it is piped to a terminal', async () => {
    const terminal = Object.assign(new PassThrough(), { isTTY: true })
    Readable.from([GREEN])
      .pipe(createReportStream({ reporter: 'dot' }))
      .pipe(terminal)
    expect(await collect(terminal)).toContain('\x1b[32m')
  })
})

describe('createRunStore', () => {
  test('gives a new snapshot for each change, and leaves the old ones alone', async () => {
    const source = new PassThrough()
    const store = createRunStore(source)
    const snapshots = []
    store.subscribe(() => snapshots.push(store.getSnapshot()))
    source.write(tap('# cart', 'ok 1'))
    await until(() =>
      expect(snapshots.at(-1)).toMatchObject({ counts: { pass: 1 }, running: ['cart'], ok: false }),
    )
    const midway = snapshots.at(-1)
    source.end(tap('ok 2', '1..2'))
    expect((await store.result).ok).toBe(true)
    expect([midway.counts.pass, snapshots.at(-1).counts.pass, snapshots.at(-1).ended]).toEqual([1, 2, true])
  })

  test('ends red, with the error, when the source fails', async () => {
    const store = createRunStore(failingSource())
    await expect(store.result).rejects.toThrow('the disk is gone')
    expect(store.getSnapshot()).toMatchObject({
      ended: true,
      ok: false,
      error: { message: 'the disk is gone' },
    })
  })
})
