// Most runs need few of the libraries below. Each is bundled into a file of its own, and an import of it is
// replaced by a stand-in that loads that file on first use. The source imports them in the ordinary way, but must
// not use them at the top of a module, or they load every time.

export const ON_DEMAND = [
  'cli-progress',
  'cross-spawn',
  'diff',
  'fast-string-width',
  'fast-wrap-ansi',
  'fast-xml-builder',
  'tap-parser',
  'yaml',
]

/** A function or an object that, when it is first used, puts the real one in its place. */
function standInFor(key, value) {
  const variable = key === 'default' ? 'main' : key
  const real = `(${variable} = ${key === 'default' ? 'library().default ?? library()' : `library().${key}`})`
  const standIn =
    typeof value === 'function'
      ? `function (...args) { return new.target ? new ${real}(...args) : ${real}(...args) }`
      : `/* @__PURE__ */ new Proxy({}, { get: (_, property) => ${real}[property] })`
  return `let ${variable} = ${standIn}; export { ${variable} as ${key} }`
}

async function standInModule(name, format) {
  const exported = Object.entries(await import(name)).filter(([key]) => /^\w+$/.test(key))
  return [
    // An ES module has no require. package.json maps #on-demand to loader.js, or for a bundler to BUNDLER_LOADER.
    format === 'esm'
      ? `import load from '#on-demand'; const library = () => load('${name}')`
      : `const library = () => require('./on-demand/${name}.cjs')`,
    ...exported.map(([key, value]) => standInFor(key, value)),
  ].join('\n')
}

/** What loader.js does, in a form that the bundler of an app that embeds us can follow. */
export const BUNDLER_LOADER = `module.exports = (name) => {
${ON_DEMAND.map((name) => `  if (name === '${name}') return require('./${name}.cjs')`).join('\n')}
}
`

/** The esbuild plugin. */
export const onDemand = {
  name: 'on-demand',
  setup(bundler) {
    bundler.onResolve({ filter: /^(#|\.\/)on-demand/ }, ({ path }) => ({ path, external: true }))
    bundler.onResolve({ filter: new RegExp(`^(${ON_DEMAND.join('|')})$`) }, ({ path }) => ({
      path,
      namespace: 'stand-in',
    }))
    bundler.onLoad({ filter: /./, namespace: 'stand-in' }, async ({ path }) => ({
      contents: await standInModule(path, bundler.initialOptions.format),
    }))
  },
}
