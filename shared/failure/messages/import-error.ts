import { isMachinery } from '../frames.js'

/** How Node, jest and Vite say that an import failed. */
const BAD_IMPORT =
  /Cannot find (?:module|package) |does not provide an export named |Failed to (?:load url|resolve import) /

/** Such an error has the same first line in every file that makes the import. */
export const isBadImport = (message: string): boolean => BAD_IMPORT.test(message)

/** Drops Node's `Require stack:` list. It names the test file, so one missing module would look like many causes. */
export const withoutRequireStack = (text: string): string =>
  text.replace(/\n+Require stack:(?:\n[ -].*)+/, '')

/**
 * Takes the files that `isNeedless` picks out of the message of a failed import, which names them in either way:
 *
 *     Cannot find module './kiln' imported from test/a.js
 *     Require stack:
 *     - test/a.js
 *
 * The runner's own files always go.
 */
export function withoutImporters(message: string, isNeedless: (file: string) => boolean): string {
  return message
    .replace(/ (?:imported )?from '?([^\s']+)'?$/m, (all, file) => (isNeedless(file) ? '' : all))
    .split('\n')
    .filter((line) => !isNeedless(line.trim().replace(/^- /, '')) && !isRunnersFile(line))
    .join('\n')
    .replace(/\n *Require stack:(?=\n\n|\n?$)/, '')
}

const isRunnersFile = (line: string) => /^ *- /.test(line) && isMachinery({ location: { file: line } })
