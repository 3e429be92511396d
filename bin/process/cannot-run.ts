import { join } from 'node:path'
import { statsIfAny } from '../../shared/files/unstubbed-fs.js'
import { InputError } from '../../shared/input/input-error.js'
import { asTyped } from '../../shared/text/as-typed.js'
import { messageOf } from '../../shared/text/words.js'

/** Says why a command did not start. */
export function cannotRun(command: readonly string[], error: unknown): never {
  const isMissing = (error as NodeJS.ErrnoException).code === 'ENOENT'
  const cause = isMissing ? `it was not found. ${hintForMissing(command)}` : messageOf(error)
  throw new InputError(`cannot run ${command[0]}: ${cause}`)
}

function hintForMissing(command: readonly string[]): string {
  const [program = ''] = command
  if (program.includes(' ')) return 'No shell is used, so leave the quotes off.'
  return statsIfAny(join('node_modules/.bin', program))
    ? `The project has it, so put npx before it: tap-report -- npx ${asTyped(command)}`
    : 'Check its name and your PATH.'
}
