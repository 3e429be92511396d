import { basename, dirname, relative } from 'node:path/posix'

/** The source of a module that stands in for a `file` in dist/, in a bundle with these esbuild options. */
export function standInForFile(file, library, { format, outfile }) {
  if (format === 'cjs') return standInModule(library, `require('./${relative(dirname(outfile), file)}')`)
  // An ES module has no require. package.json maps #on-demand to loader.js for Node, and else to bundler-loader.js.
  return `import load from '#on-demand'\n${standInModule(library, `load('${basename(file, '.cjs')}')`)}`
}

/** The source of a module with the same exports as `library`, which evaluates `load` when one is first used. */
export function standInModule(library, load) {
  const exported = Object.entries(library).filter(([key]) => /^\w+$/.test(key))
  return [`const library = () => ${load}`, ...exported.map(([key, value]) => standInFor(key, value))].join(
    '\n',
  )
}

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
