import { readdirSync, readFileSync } from 'node:fs'
import { join, posix } from 'node:path'
import { expect, test } from 'vitest'
import { ROOT } from './support/command.js'

/** Each may import from those after it, and from no other. */
const FOLDERS = [
  'bin/',
  'reporters/components/',
  'reporters/runners/',
  'reporters/output/',
  'reporters/',
  'shared/run/',
  'shared/history/',
  'shared/baseline/',
  'shared/causes/',
  'shared/wrappers/',
  'shared/tap/',
  'shared/producers/',
  'shared/failure/',
  'shared/state/',
  'shared/input/',
  'shared/diff/',
  'shared/processes/',
  'shared/files/',
  'shared/terminal/',
  'shared/text/',
  'shared/',
]

const sourcesIn = (folder) =>
  readdirSync(join(ROOT, folder), { recursive: true })
    .filter((name) => /\.tsx?$/.test(name))
    .map((name) => ({ name: `${folder}/${name}`, text: readFileSync(join(ROOT, folder, name), 'utf8') }))

const SOURCES = ['bin', 'reporters', 'shared'].flatMap(sourcesIn)

const namesIn = (folder) => readdirSync(join(ROOT, folder)).map((name) => name.replace(/\.ts$/, ''))

const importing = (pattern) => SOURCES.filter(({ text }) => pattern.test(text)).map(({ name }) => name)

/** The files that each file imports, for their types too. Names have no extension. */
const IMPORTS = new Map(
  SOURCES.map(({ name, text }) => [
    name.replace(/\.tsx?$/, ''),
    Array.from(text.matchAll(/(?:from |import\()'(\.[^']+)\.js'/g), ([, path]) =>
      posix.join(name, '..', path),
    ),
  ]),
)

test('folders import one way', () => {
  const rankOf = (path) => FOLDERS.findIndex((folder) => path.startsWith(folder))
  const upward = [...IMPORTS].flatMap(([name, imports]) =>
    imports
      .filter((imported) => rankOf(imported) < rankOf(name))
      .map((imported) => `${name} imports ${imported}`),
  )
  expect(upward).toEqual([])
})

test('no file imports itself through others', () => {
  const visited = new Set()
  function circlesFrom(name, importers) {
    if (importers.includes(name)) return [[...importers.slice(importers.indexOf(name)), name].join(' > ')]
    if (visited.has(name)) return []
    visited.add(name)
    return (IMPORTS.get(name) ?? []).flatMap((imported) => circlesFrom(imported, [...importers, name]))
  }
  expect([...IMPORTS.keys()].flatMap((name) => circlesFrom(name, []))).toEqual([])
})

test('every folder of shared/ has its place in that order', () => {
  const folders = readdirSync(join(ROOT, 'shared'), { withFileTypes: true }).filter((each) =>
    each.isDirectory(),
  )
  expect(FOLDERS).toEqual(expect.arrayContaining(folders.map(({ name }) => `shared/${name}/`)))
})

test('the reader names no producer and no wrapper', () => {
  const ordinary = ['index', 'producer', 'common', 'read-failure', 'clock', 'shell', 'node']
  const names = [...namesIn('shared/producers'), ...namesIn('shared/wrappers/tools'), 'mocha', 'test2']
  const patterns = names
    .filter((name) => !ordinary.includes(name))
    .map((name) => name.replace('-', '[-:_. ]?'))
  const anyName = new RegExp(`\\b(?:${patterns.join('|')})\\b`, 'i')
  expect('as in node:test').toMatch(anyName)
  for (const { name, text } of sourcesIn('shared/tap')) expect(anyName.exec(text)?.[0], name).toBeUndefined()
})

test('only one file imports tap-parser', () => {
  expect(importing(/from 'tap-parser'/)).toEqual(['shared/tap/parser-adapter.ts'])
})
