import { entryFile } from './built-files.js'
import { isOurs } from './reporter-names.js'

/**
 * The reporters for the flag of a runner that takes several: those that the user `named`, with ours in place of the
 * runner's own for the `terminal`. The flag replaces the reporters of the config, so where the user named none, ours is
 * the `configEntry`, which brings those back.
 */
export function reportersWithOurs(
  named: string[],
  terminal: readonly string[],
  configEntry: string,
): string[] {
  if (named.some(isOurs)) return named
  if (named.length === 0) return [entryFile(configEntry)]
  return [...named.filter((name) => !terminal.includes(name)), entryFile('spec')]
}
