import { isBuiltin } from 'node:module'

/**
 * The esbuild plugin that takes Node's own modules from `process`, in an ES module. To answer an `import`, Node
 * reads every export of the module, and so loads parts of itself that nobody needs, such as all of `fs.promises`.
 */
export const onlyUsedPartsOfNode = {
  name: 'only-used-parts-of-node',
  setup(bundler) {
    bundler.onResolve({ filter: /^node:/ }, ({ path }) => ({ path, namespace: 'built-in' }))
    bundler.onLoad({ filter: /./, namespace: 'built-in' }, ({ path }) => ({
      contents: Object.keys(process.getBuiltinModule(path))
        .map(
          (key) =>
            `export const ${key} = /* @__PURE__ */ (() => process.getBuiltinModule('${path}').${key})()`,
        )
        .join('\n'),
    }))
  },
}

/** The same for CommonJS, since an app's bundler may put it into an ES module, which has no `require`. */
export const nodeWithoutRequire = {
  name: 'node-without-require',
  setup(bundler) {
    bundler.onResolve({ filter: /^[^./]/ }, ({ path }) =>
      isBuiltin(path) ? { path, namespace: 'built-in' } : undefined,
    )
    bundler.onLoad({ filter: /./, namespace: 'built-in' }, ({ path }) => ({
      contents: `module.exports = process.getBuiltinModule('${path}')`,
    }))
  },
}
