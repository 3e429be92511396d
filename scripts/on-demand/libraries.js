// Most runs need few of the libraries below. Each is bundled into a file of its own, and an import of it is
// replaced by a stand-in that loads that file on first use. The source imports them in the ordinary way, but must
// not use them at the top of a module, or they load every time.
import { standInForFile, standInModule } from './stand-in.js'

export const ON_DEMAND = [
  'cli-progress',
  'cross-spawn',
  'diff',
  'fast-string-width',
  'fast-wrap-ansi',
  'fast-xml-builder',
  'yaml',
]

/** The command also seldom needs these parts of Node, which are slow to load. */
export const ON_DEMAND_IN_COMMAND = [...ON_DEMAND, 'node:child_process', 'node:timers/promises', 'node:tty']

async function standInForLibrary(name, options) {
  const library = await import(name)
  if (name.startsWith('node:')) return standInModule(library, `require('${name}')`)
  return standInForFile(`dist/on-demand/${name}.cjs`, library, options)
}

/** In place of loader.js for the bundler of an app that embeds us, which can follow only plain imports. */
export const bundlerLoader = (names) =>
  [
    ...names.map((name, at) => `import library${at} from './${name}.cjs'`),
    `const libraries = { ${names.map((name, at) => `'${name}': library${at}`).join(', ')} }`,
    'export default (name) => libraries[name]',
  ].join('\n')

/** The esbuild plugin, for the libraries with these names. */
export const onDemand = (names) => ({
  name: 'libraries-on-demand',
  setup(bundler) {
    bundler.onResolve({ filter: /./, namespace: 'stand-in' }, ({ path }) => ({ path, external: true }))
    bundler.onResolve({ filter: new RegExp(`^(${names.join('|')})$`) }, ({ path }) => ({
      path,
      namespace: 'stand-in',
    }))
    bundler.onLoad({ filter: /./, namespace: 'stand-in' }, async ({ path }) => ({
      contents: await standInForLibrary(path, bundler.initialOptions),
    }))
  },
})
