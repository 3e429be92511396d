import { realClock } from '../../shared/run/clock.js'
import { Pipeline } from '../../shared/run/pipeline.js'
import { type ReporterName, requireBuiltIn } from '../index.js'
import { type Destination, streamDestination } from '../output/destination.js'
import { openPrinters } from '../output/printers.js'
import { settingsFromEnv } from '../output/settings.js'
import { sizeMemory } from '../output/size-memory.js'

/** A pipeline inside a runner's process. The runner passes no options, so they come from the environment. */
export function hostPipeline(name: ReporterName, destination?: Destination, isLog = true): Pipeline {
  const { outputs, ...settings } = settingsFromEnv(process.env)
  const printers = openPrinters({
    ...settings,
    reporter: requireBuiltIn(name),
    files: outputs.map(({ reporter, path }) => ({ reporter: requireBuiltIn(reporter), path })),
    destination: destination ?? streamDestination(process.stdout),
    isLog,
    onError: (error) => process.stderr.write(`tap-report: ${error.message}\n`),
  })
  const memory = sizeMemory(name, process.argv.slice(1).join(' '))
  return new Pipeline(printers, { ...settings, memory, clock: realClock })
}
