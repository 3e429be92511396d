import { stripSequences } from '../../../shared/terminal/clean.js'
import type { StreamName } from '../process/capture-output.js'
import type { RunnerRun } from './runner-run.js'

const UNMET_THRESHOLD = /^(?:Jest|ERROR): (?=.*(?:threshold|Coverage data))/
/** What jest writes while it works, and then erases. */
const ERASED = /^.*\x1b\[999D\x1b\[K/

/** jest, vitest and tap print coverage themselves, once the tests are over. This takes it into the run. */
export function captureCoverage(run: RunnerRun, streams: StreamName[]): void {
  for (const stream of streams) {
    run.capture(stream, (text) => {
      const table: string[] = []
      for (const line of text.split(/\r?\n/).map((line) => line.replace(ERASED, ''))) {
        const plain = stripSequences(line)
        if (stream === 'stderr' && UNMET_THRESHOLD.test(plain)) run.error(plain.replace(UNMET_THRESHOLD, ''))
        else if (plain.trim()) table.push(line)
      }
      run.note('coverage', table.join('\n'))
    })
  }
}
