// Node parses all that it loads, so large parts of our own code are bundled apart too, in the way of the libraries.
// Such a bundle has its own copy of any helper that both sides need, so a module that is listed here may export only
// functions and classes.
import { createRequire } from 'node:module'
import { basename, resolve } from 'node:path'
import { standInForFile } from './stand-in.js'

/** For the command, whose green runs have no failure to read or draw. */
export const RED_RUN = {
  outfile: 'dist/red-run.cjs',
  modules: [
    'shared/failure/crash-dump.js',
    'shared/producers/read-failure.js',
    'reporters/parts/failure/cause.js',
    'reporters/parts/failure/failure.js',
    'reporters/parts/recap/recap.js',
    'reporters/parts/failure/titles.js',
  ],
}

/** For the command, whose usual run has no baseline, no saved input, no output for CI, and no live view. */
export const EXTRAS = {
  outfile: 'dist/extras.cjs',
  modules: [
    'bin/browse/editor.js',
    'shared/run/check-event.js',
    'reporters/components/browser/feed.js',
    'shared/baseline/baseline.js',
    'shared/baseline/first-guess.js',
    'shared/baseline/lost-tests.js',
    'reporters/github.js',
    'reporters/github-summary.js',
    'reporters/junit.js',
    'reporters/progress-bar.js',
    'reporters/summary.js',
  ],
}

/** For the entries, since most runners send no TAP. It must not reach `clock.ts`, which has to load before any stub. */
export const READER = {
  outfile: 'dist/on-demand/reader.cjs',
  modules: [
    'shared/wrappers/continuations.js',
    'shared/wrappers/unwrapper.js',
    'shared/wrappers/error-words.js',
  ],
}

/** The esbuild options for a part's own bundle. */
export const optionsFor = ({ outfile, modules }) => ({
  stdin: { contents: modules.map((path) => `export * from './${path}'`).join('\n'), resolveDir: '.' },
  outfile,
  format: 'cjs',
})

/** The esbuild plugin for a bundle that leaves the part out. The part has to be built first. */
export const without = (part) => ({
  name: `without ${part.outfile}`,
  setup(bundler) {
    const namespace = basename(part.outfile, '.cjs')
    const paths = part.modules.map((path) => resolve(path))
    bundler.onResolve({ filter: /^\./, namespace: 'file' }, ({ path, resolveDir }) =>
      paths.includes(resolve(resolveDir, path)) ? { path: namespace, namespace } : undefined,
    )
    bundler.onResolve({ filter: /./, namespace }, ({ path }) => ({ path, external: true }))
    bundler.onLoad({ filter: /./, namespace }, () => {
      const exports = createRequire(import.meta.url)(resolve(part.outfile))
      const constant = Object.keys(exports).find((key) => typeof exports[key] !== 'function')
      if (constant) throw new Error(`${constant} is no function, so it cannot be loaded on first use`)
      return { contents: standInForFile(part.outfile, exports, bundler.initialOptions) }
    })
  },
})
