import { join } from 'node:path'

/** A file in dist/. Only the bundles at its top use this: the command and the preload. */
export const builtFile = (path: string): string => join(__dirname, path)

/** A module of reporters/runners/entries/, which a runner can load whether or not the project has tap-report. */
export const entryFile = (name: string): string => builtFile(`reporters/runners/entries/${name}.js`)
