import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { ROOT } from './support/command.js'

const sourcesIn = (folder) =>
  readdirSync(join(ROOT, folder), { recursive: true })
    .filter((name) => /\.tsx?$/.test(name))
    .map((name) => ({ name: `${folder}/${name}`, text: readFileSync(join(ROOT, folder, name), 'utf8') }))

const namesIn = (folder) =>
  readdirSync(join(ROOT, folder)).flatMap((name) => /^(.+)\.ts$/.exec(name)?.[1] ?? [])

test('the reader names no producer and no wrapper', () => {
  const ordinary = ['index', 'producer', 'common', 'wrapper', 'clock', 'shell', 'node']
  const names = [...namesIn('shared/producers'), ...namesIn('shared/producers/wrappers'), 'mocha', 'test2']
  const patterns = names
    .filter((name) => !ordinary.includes(name))
    .map((name) => name.replace('-', '[-:_. ]?'))
  const anyName = new RegExp(`\\b(?:${patterns.join('|')})\\b`, 'i')
  expect('as in node:test').toMatch(anyName)
  for (const { name, text } of sourcesIn('shared/tap')) expect(anyName.exec(text)?.[0], name).toBeUndefined()
})

test('only one file imports tap-parser, and shared/ imports from no other folder', () => {
  const importing = (pattern) =>
    sourcesIn('shared')
      .filter(({ text }) => pattern.test(text))
      .map(({ name }) => name)
  expect(importing(/from 'tap-parser'/)).toEqual(['shared/tap/grammar.ts'])
  expect(importing(/from '[./]+\/(?:reporters|bin)\//)).toEqual([])
})

test('no two types share a name', () => {
  const declared = ['bin', 'reporters', 'shared']
    .flatMap(sourcesIn)
    .flatMap(({ text }) => text.match(/(?<=^(?:export )?(?:interface|type|class) )\w+/gm) ?? [])
  expect(declared.filter((name, at) => declared.indexOf(name) !== at)).toEqual([])
})
