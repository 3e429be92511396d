// Runs in Stryker's copy of the project. It writes each .ts file as a .js file beside it, for Node to load.
import { writeFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { build } from 'esbuild'

const STAND_INS = JSON.stringify(new URL('stand-ins.js', import.meta.url).href)

const { outputFiles } = await build({
  entryPoints: ['index.ts', ...['bin', 'reporters', 'shared', 'test'].map((folder) => `${folder}/**/*.ts`)],
  outdir: '.',
  target: 'node20',
  write: false,
})

for (const { path, text } of outputFiles) {
  const isTest = path.startsWith(resolve('test'))
  writeFileSync(
    path,
    isTest ? text.replace(/(?<=^import .* from )"(?:vitest|node:child_process)"/gm, STAND_INS) : text,
  )
}
