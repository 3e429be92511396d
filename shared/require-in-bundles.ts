// When esbuild bundles an app as an ES module, it puts a `require` that only throws into CommonJS libraries,
// unless there is a global one. yaml and cli-progress require parts of Node, so such an app would crash as it
// loads us. Anywhere else, this file does nothing.
try {
  if (typeof require === 'function') require('node:os')
} catch {
  Object.assign(globalThis, { require: process.getBuiltinModule })
}
