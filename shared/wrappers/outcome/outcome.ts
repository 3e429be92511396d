import type { Fault } from '../../events.js'
import { isWithin, type Program, titleOf } from '../program.js'
import { type Death, deathsAmong, isAboutRun } from './deaths.js'
import { errorIn } from './errors.js'

/** A command's exit code, which is `null` after a signal. A pipe has none, and nor has a command that still runs. */
export type ExitCode = number | null | 'pipe' | 'running'

export type Finding = Death & ({ readonly problem: Fault } | { readonly warning: string })

const PIPE_HINT = 'In a pipe this is a guess. With tap-report -- <command>, the exit code settles it.'

/**
 * The outcome stage: what the programs' records add to the verdict of their TAP. A complaint is a guess and the exit
 * code is a fact, so after exit code 0 a complaint is only a warning. Standard error is weighed in exit-code.ts.
 */
export function outcomeOf(programs: readonly Program[], exitCode: ExitCode): Finding[] {
  return deathsAmong(programs.filter(({ isStderr }) => !isStderr)).map((death) => {
    const { message, failure } = describe(death, programs)
    const where = death.program.section ?? titleOf(death.program.labels)
    const warning = `${message}${where && `, in ${where}`}, but the command exited with code 0`
    if (exitCode === 0) return { ...death, warning }
    const hint = exitCode === 'pipe' && { hint: PIPE_HINT }
    return {
      ...death,
      problem: { code: 'exit', message, failedIn: 'process', ...hint, ...(failure && { failure }) },
    }
  })
}

function describe({ complaint, program, lines }: Death, programs: readonly Program[]): Omit<Fault, 'code'> {
  const { meaning, line, blames } = complaint
  const said = line.replace(/^# /, '')
  if (isAboutRun(complaint)) {
    const isRed = programs.some((other) => other.isRed && isWithin(other.labels, program.labels))
    return {
      message: `${isRed ? 'a program died outside any test' : 'no test failed, but the run did'}: ${said}`,
    }
  }
  const name = blames && blames !== program.package ? blames : (program.name ?? 'a program')
  const what = meaning === 'crashed' ? 'crashed outside any test' : `failed outside any test (${said})`
  return { message: `${name} ${what}`, failure: errorIn(lines) }
}
