import { textOf } from '../../../shared/files/unstubbed-fs.js'
import { takeFlag } from '../attach/flags.js'

const USUAL_PLACES = ['mjs', 'json', 'js'].map((ending) => `spec/support/jasmine.${ending}`)

/** With `--parallel`, no reporter or helper can ask jasmine for its config. Its text says what it may set. */
export function configText(args: readonly string[]): string {
  const named = takeFlag(args, ['--config']).values.at(-1) ?? process.env.JASMINE_CONFIG_PATH
  return (named ? [named] : USUAL_PLACES).map(textOf).join('\n')
}
