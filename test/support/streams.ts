import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'

const streamPath = (name) => fileURLToPath(new URL(`../streams/${name}.tap`, import.meta.url))

export const streamBytes = (name) => readFileSync(streamPath(name))

export const STREAMS = [
  'producers',
  'reports',
  'spec',
  'field',
  'further',
  'names',
  'noise',
  'wrappers',
].flatMap((folder) => {
  const labels = JSON.parse(
    readFileSync(new URL(`../streams/${folder}/expected.json`, import.meta.url), 'utf8'),
  )
  return Object.entries(labels).map(([name, label]) => ({
    // Where a label leaves the verdict open, ours is green.
    ok: true,
    ...label,
    name: `${folder}/${name}`,
    bytes: streamBytes(`${folder}/${name}`),
  }))
})

export const SEEDED = { seed: 20261220, numRuns: 300 }
