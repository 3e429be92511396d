import { delimiter, join } from 'node:path'
import { statsIfAny } from '../../shared/files/unstubbed-fs.js'
import { isOurReporter } from './choose-reporter.js'

/**
 * For arguments that we could not use: a hint if they hold a command with no `--` before it. PowerShell
 * drops a bare `--` on its way through npm's scripts, so the user may well have typed it.
 */
export function missingDashesHint(argv: readonly string[]): string | undefined {
  const start = argv.findIndex((word) => !isOurReporter(word) && !statsIfAny(word) && isProgram(word))
  if (start < 0 || argv.includes('--')) return undefined
  const withDashes = (dashes: string) => ['tap-report', ...argv.toSpliced(start, 0, dashes)].join(' ')
  return [
    `To run a command, put -- before it: ${withDashes('--')}`,
    `PowerShell drops a bare --, so quote it there: ${withDashes("'--'")}`,
  ].join('\n')
}

function isProgram(name: string): boolean {
  const { PATH = '', PATHEXT = '' } = process.env
  const files = ['', ...PATHEXT.split(';')].map((extension) => name + extension)
  return PATH.split(delimiter).some((folder) =>
    files.some((file) => statsIfAny(join(folder, file))?.isFile()),
  )
}
