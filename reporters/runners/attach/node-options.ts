import { builtFile } from './built-files.js'

/** Node reads a quoted value in NODE_OPTIONS with backslashes as escapes. */
const preloadOption = () => `--require="${builtFile('preload.cjs').replace(/["\\]/g, '\\$&')}"`

/** The user's own NODE_OPTIONS, which is undefined if it had nothing but our preload. */
export function withoutPreload(options: string | undefined): string | undefined {
  const ours = preloadOption()
  if (options === ours) return undefined
  return options?.replace(`${ours} `, '').replace(` ${ours}`, '')
}

/** Under Yarn's Plug'n'Play, a runner's files are in archives, which Node can read only after this. */
const YARNS_PRELOAD = /^--require (?:"[^"]*\.pnp\.c?js"|\S*\.pnp\.c?js)/

/** Ours comes before the user's preloads, since node:test starts again from it, and those should not run twice. */
export function withPreload(options: string | undefined): string {
  const own = withoutPreload(options)
  if (own === undefined) return preloadOption()
  const [yarns] = YARNS_PRELOAD.exec(own) ?? []
  return yarns ? `${yarns} ${preloadOption()}${own.slice(yarns.length)}` : `${preloadOption()} ${own}`
}
