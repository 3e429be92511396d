import { realpathSync } from 'node:fs'
import { createRequire } from 'node:module'
import { pathToFileURL } from 'node:url'

// We depend on ink 6, the last that installs on Node 20 under every package manager. But ink's hooks work
// only inside the copy that renders the app, so where the app has another on the same React, we use that one.
function inkOfApp(): string | undefined {
  const find = (name: string, from: string) => createRequire(from).resolve(name)
  try {
    const ink = find('ink', realpathSync(process.argv[1] ?? ''))
    const fits = ink !== find('ink', import.meta.url) && find('react', ink) === find('react', import.meta.url)
    return fits ? pathToFileURL(ink).href : undefined
  } catch {
    return undefined
  }
}

const url = inkOfApp()

/**
 * Read its exports only while rendering. If the app is still loading ink, Node 26 ends this `await` too soon, and
 * they do not exist yet.
 */
export const ink: typeof import('ink') = url ? await import(url) : await import('ink')
