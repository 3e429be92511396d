// Reading and drawing failures is much of the command's code, and Node would parse it all for a green run too.
// So these modules are bundled apart, in the way of the libraries. That bundle has its own copy of any helper that
// both need, so a module that is listed here may export only functions, and take and give only plain data.
import { createRequire } from 'node:module'
import { resolve } from 'node:path'
import { standInModule } from './stand-in.js'

const MODULES = [
  'shared/failure/crash-dump.js',
  'shared/failure/read.js',
  'reporters/parts/cause.js',
  'reporters/parts/failure.js',
  'reporters/parts/recap.js',
  'reporters/parts/titles.js',
].map((path) => resolve(path))
const FILE = 'red-run.cjs'

/** The esbuild options for that bundle. */
export const RED_RUN = {
  stdin: {
    contents: MODULES.map((path) => `export * from ${JSON.stringify(path)}`).join('\n'),
    resolveDir: '.',
  },
  outfile: `dist/${FILE}`,
}

/** The esbuild plugin for the command, which has to be built after that bundle. */
export const redRunOnDemand = {
  name: 'red-run-on-demand',
  setup(bundler) {
    bundler.onResolve({ filter: /^\./ }, ({ path, resolveDir }) => {
      if (path === `./${FILE}`) return { path, external: true }
      return MODULES.includes(resolve(resolveDir, path)) ? { path: FILE, namespace: 'red-run' } : undefined
    })
    bundler.onLoad({ filter: /./, namespace: 'red-run' }, () => {
      const library = createRequire(import.meta.url)(resolve(RED_RUN.outfile))
      const constant = Object.keys(library).find((key) => typeof library[key] !== 'function')
      if (constant) throw new Error(`${constant} is no function, so it cannot be loaded on first use`)
      return { contents: standInModule(library, `require('./${FILE}')`) }
    })
  },
}
