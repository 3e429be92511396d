import type { Pipeline } from '../../shared/pipeline.js'
import { realClock } from '../../shared/read-events.js'
import { type ReporterName, requireBuiltIn } from '../index.js'
import { assemble } from '../output/assemble.js'
import { type Destination, streamDestination } from '../output/destination.js'
import { settingsFromEnv } from '../output/settings.js'

/** A pipeline inside a runner's process. The runner passes no options, so they come from the environment. */
export function hostPipeline(name: ReporterName, destination?: Destination, isLog = true): Pipeline {
  const { outputs, ...settings } = settingsFromEnv(process.env)
  return assemble({
    ...settings,
    reporter: requireBuiltIn(name),
    files: outputs.map(({ reporter, path }) => ({ reporter: requireBuiltIn(reporter), path })),
    destination: destination ?? streamDestination(process.stdout),
    isLog,
    suite: process.argv.slice(1).join(' '),
    clock: realClock,
    onError: (error) => process.stderr.write(`tap-report: ${error.message}\n`),
  })
}
