import { describe, expect, test } from 'vitest'
import { folderWith } from '../../support/command.js'
import { failed, inFile, log, result, runOf } from '../../support/events.js'
import { render } from '../../support/library.js'

const partial = (reason) => log('some tests did not run', { kind: 'comment', partial: reason })
const save = async (source, options) => (await render(source, { ...options, reporter: 'json-lines' })).text

const cold = { message: 'cold', location: { file: 'a.js', line: 2 } }
const [OLD, NEXT] = [failed('old', cold), result('next', 'pass')]
const baseline = runOf(OLD, NEXT)

describe('a run that stopped early', () => {
  const options = { baseline, allowKnown: true }
  const stopped = runOf(OLD, result('next', 'skip'), partial('stopped'))

  test('is not allowed its known failures, and says why', async () => {
    const { ok, text } = await render(stopped, options)
    expect(ok).toBe(false)
    expect(text).toContain('known failures are not allowed, since the run stopped early')
    expect(text).not.toContain('are allowed')
  })

  test('stays red when it is saved, and when it is merged with a shard that was allowed', async () => {
    const [red, green] = [await save(stopped, options), await save(baseline, options)]
    expect((await render(green)).ok).toBe(true)
    for (const saved of [red, red + green, green + red])
      expect(await render(saved)).toMatchObject({ ok: false, problems: [{ code: 'forbidden' }] })
  })

  test('is not allowed by the run that merges it', async () => {
    const shards = (await save(runOf(OLD, partial('stopped')))) + (await save(runOf(NEXT)))
    expect(await render(shards, options)).toMatchObject({ ok: false, baseline: { new: 0, known: 1 } })
  })

  test('has no such problem where nothing would be allowed', async () => {
    expect((await render(stopped, { baseline })).problems).toEqual([])
    expect((await render(stopped, { ...options, baseline: runOf(NEXT) })).problems).toEqual([])
  })
})

describe('with failOnMissing, a newly skipped test', () => {
  const options = { baseline, allowKnown: true, failOnMissing: true }
  const skipping = (...more) => runOf(OLD, result('next', 'skip'), more)

  test.each([
    ['focused', 'a .only'],
    ['filtered', 'a filter'],
  ])('is red in a %s run', async (reason, cause) => {
    const { ok, text } = await render(skipping(partial(reason)), options)
    expect(ok).toBe(false)
    expect(text).toContain(`a run with ${cause} skipped 1 test of the baseline`)
    expect(text).toContain('newly skipped: next')
    expect((await render(skipping(partial(reason)), { ...options, failOnMissing: false })).ok).toBe(true)
  })

  test('is green in a whole run, and where the baseline left it out too', async () => {
    expect((await render(skipping(), options)).ok).toBe(true)
    const filtered = skipping(partial('filtered'))
    expect((await render(filtered, { ...options, baseline: filtered })).ok).toBe(true)
  })
})

describe('a rerun', () => {
  const compare = (before, now, more) =>
    render(runOf(...now, partial('rerun')), {
      baseline: runOf(...before),
      allowKnown: true,
      failOnMissing: true,
      ...more,
    })

  test('says nothing of the tests and hooks that it did not run', async () => {
    const before = [
      OLD,
      NEXT,
      result('gone', 'pass'),
      failed('"before all" hook', cold),
      failed('mended', cold),
    ]
    expect(await compare(before, [OLD, result('next', 'skip'), result('mended', 'pass')])).toMatchObject({
      ok: true,
      baseline: { known: 1, missing: [], skipped: [], fixed: [{ name: 'mended' }] },
    })
  })

  test('does not take a file for dead because its later tests did not run', async () => {
    const cwd = folderWith({ 'a.js': "require('node:test')\ntest('old')\ntest('next')" })
    expect((await render(runOf(OLD), { baseline, allowKnown: true, cwd })).ok).toBe(false)
    expect((await compare([OLD, NEXT], [OLD], { cwd })).ok).toBe(true)
  })

  test('knows a failure among namesakes by its group or its file', async () => {
    const passes = result('old', 'pass')
    expect((await compare([inFile('a', passes), inFile('b', OLD)], [inFile('b', OLD)])).ok).toBe(true)
    const [inA, inB] = [{ file: '/main/a.js' }, { file: '/main/b.js' }]
    const before = [
      { ...passes, ...inA },
      { ...OLD, ...inB },
    ]
    expect((await compare(before, [{ ...OLD, file: '/branch/b.js' }])).ok).toBe(true)
    expect((await compare(before, [{ ...OLD, file: '/branch/a.js' }])).ok).toBe(false)
  })

  test('does not take a namesake in a new group for a test that it left out', async () => {
    const [before, bare] = [[inFile('a', failed('old'))], failed('old')]
    expect((await compare(before, [inFile('b', bare)])).baseline).toMatchObject({ new: 1 })
  })

  test('cannot be the baseline, as other partial runs can', async () => {
    const against = (reason) => render(baseline, { baseline: runOf(OLD, partial(reason)) })
    await expect(against('rerun')).rejects.toThrow('is not a whole run: it was made with --failed')
    for (const reason of ['stopped', 'focused', 'filtered'])
      expect((await against(reason)).baseline).toMatchObject({ known: 1 })
  })
})

describe('what the runner says has failed', () => {
  const runner = { name: 'jest', cwd: '/project' }

  test.each([
    ['a test that is named like a file', 'missing', failed('index.js', cold, { runner })],
    ['a test whose hook failed', 'missing', failed('reads', cold, { runner, failedIn: 'hook' })],
    ['a hook', 'fixed', failed('"before all" hook for "reads"', cold, { runner, failedIn: 'hook' })],
    ['a file with a space in its name', 'fixed', failed('my cart.js', cold, { runner, failedIn: 'file' })],
  ])('%s is %s when it is gone', async (_, list, gone) => {
    expect((await render(runOf(NEXT), { baseline: runOf(gone, NEXT) })).baseline[list]).toHaveLength(1)
  })

  test('is the same test as in a run that did not say', async () => {
    const before = [failed('"before all" hook for "reads"', cold), failed('/main/a.js', cold)]
    const now = [
      failed('"before all" hook for "opens"', cold, { runner, failedIn: 'hook' }),
      failed('/branch/a.js', cold, { runner, failedIn: 'file' }),
    ]
    expect((await render(runOf(now), { baseline: runOf(before) })).baseline).toMatchObject({ known: 2 })
  })

  test('is never allowed if it is a process that died', async () => {
    const run = runOf(failed('my tests', cold, { runner, failedIn: 'process' }))
    const { ok, text } = await render(run, { baseline: run, allowKnown: true })
    expect([ok, text]).toEqual([
      false,
      expect.stringContaining('my tests died, and a crash is never allowed'),
    ])
  })
})
