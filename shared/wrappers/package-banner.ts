import { WRAPPERS } from './tools/index.js'

/**
 * Reads a line with which a package manager announces a script. Undefined for any other line.
 *
 *     > web@1.0.0 test     the package is `web`
 *     > test               no name: the package has no version, or this is the command, on the banner's second line
 */
export function readPackageBanner(line: string): { package: string | undefined } | undefined {
  for (const { packageBanner } of WRAPPERS) {
    const found = packageBanner?.exec(line)
    if (found) return { package: found[1] }
  }
  return undefined
}
