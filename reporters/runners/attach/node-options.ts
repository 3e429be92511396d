import { builtFile } from './built-files.js'

/** Node reads a quoted value in NODE_OPTIONS with backslashes as escapes. */
const preloadOption = () => `--require="${builtFile('preload.cjs').replace(/["\\]/g, '\\$&')}"`

/** The user's own NODE_OPTIONS, which is undefined if it had nothing but our preload. */
export function withoutPreload(options: string | undefined): string | undefined {
  const ours = preloadOption()
  if (options === ours) return undefined
  return options?.replace(` ${ours}`, '').replace(`${ours} `, '')
}

/** Ours comes last, since under Yarn's Plug'n'Play no package can be read until Yarn's own preload has run. */
export function withPreload(options: string | undefined): string {
  const own = withoutPreload(options)
  return own === undefined ? preloadOption() : `${own} ${preloadOption()}`
}
