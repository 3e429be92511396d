// Runs a library from this folder when it is first asked for. The build copies this file to dist/on-demand/.
// By then a test in our process may have stubbed fs, which `require` reads through. So the files are read now,
// which costs little, and only compiling and running them is put off.
import { createRequire } from 'node:module'

const require = createRequire(import.meta.url)
const { readdirSync, readFileSync } = require('node:fs')
const { fileURLToPath } = require('node:url')
const { compileFunction } = require('node:vm')

const folder = fileURLToPath(new URL('.', import.meta.url))
const sources = new Map(readdirSync(folder).map((file) => [file, readFileSync(folder + file)]))
const modules = new Map()

export default function load(name) {
  const file = `${name}.cjs`
  if (!modules.has(file)) {
    const module = { exports: {} }
    const run = compileFunction(String(sources.get(file)), ['module', 'exports', 'require'], {
      filename: folder + file,
    })
    run(module, module.exports, (id) =>
      id.startsWith('./') ? load(id.slice(2, -'.cjs'.length)) : require(id),
    )
    modules.set(file, module)
  }
  return modules.get(file).exports
}
