import { resolve } from 'node:path'
import { realClock } from '../../../shared/clock.js'
import type { Runner } from '../../../shared/events.js'
import { statsIfAny } from '../../../shared/files/unstubbed-fs.js'
import { HAND_OVER_VARIABLE, type Offer } from '../../../shared/run/hand-over/protocol.js'
import type { Pipeline } from '../../../shared/run/pipeline.js'
import { comparingWith } from '../../../shared/run/saved/load-baseline.js'
import { RUNNERS, type RunnerName } from '../../../shared/runners.js'
import { messageOf } from '../../../shared/text/words.js'
import type { NamedReporter } from '../../index.js'
import { type ReporterName, requireBuiltIn } from '../../index.js'
import { openPipeline } from '../../output/open-pipeline.js'
import type { Settings } from '../../output/settings.js'
import { streamDestination } from '../../output/stream-destination.js'
import { installedVersion } from '../attach/installed-version.js'
import { EventSender } from '../hand-over/event-sender.js'
import { acceptedOffer, attached, withoutHandled } from '../hand-over/offer.js'
import { processWide, STDERR, STDOUT, WORKING_DIRECTORY } from '../process/real-process.js'
import { filesAreMocked, onlyOnRealFiles } from '../process/wait-for-real-files.js'
import { runnerSettings } from './runner-settings.js'
import type { RunnerSetup } from './runner-side.js'

/** The command prints the report. If the runner has several of our reporters, only one `sends` it the events. */
interface HandOver {
  offer: Offer
  sends: boolean
}

const SILENT: NamedReporter = { name: 'hand-over', create: () => ({ event: () => undefined }) }

interface OpenPipeline {
  pipeline: Pipeline
  settings: Settings
  handOver: HandOver | undefined
  /** A later run with the same key reuses the pipeline. One that writes to a runner's own stream is never reused. */
  key: string | undefined
}

/**
 * A pipeline inside a runner's process, with a run just started. When watching, most runners make a new
 * reporter for each run, and each gets the same pipeline, so that no output is opened twice.
 */
export function runnerPipeline(name: ReporterName, setup: RunnerSetup): Pipeline {
  const { to = 'stdout', options, mayHandOver = true } = setup
  const offer = mayHandOver ? acceptedOffer() : undefined
  const opened = processWide('pipelines', () => new Set<OpenPipeline>())
  const { settings: wanted, warnings } = runnerSettings(withoutHandled(process.env, offer), options)
  const running = [...opened].filter(({ pipeline }) => !pipeline.state.ended)
  const settings = withoutOutputsOf(running, offer, wanted)
  const handOver = offer && { offer, sends: !running.some((other) => other.handOver?.sends) }
  const key = typeof to === 'string' ? JSON.stringify([name, to, settings, handOver]) : undefined

  let pipeline = [...opened].find((other) => key && other.key === key && !running.includes(other))?.pipeline
  if (pipeline) pipeline.startRun()
  else {
    pipeline = open(name, settings, { ...setup, handOver }, (text) => warnings.push(text))
    for (const other of opened) if (!other.key && !running.includes(other)) opened.delete(other)
    opened.add({ pipeline, settings, handOver, key })
  }
  for (const text of warnings) pipeline.emit({ type: 'output', path: [], kind: 'warning', text })
  // The command must know of the run, in case the runner dies before its first result.
  if (handOver) void pipeline.flush()
  return pipeline
}

/** Files, GitHub's extras and the kept run are written once: by the command if there is one, or else by our first reporter. */
function withoutOutputsOf(others: OpenPipeline[], offer: Offer | undefined, settings: Settings): Settings {
  const taken = others
    .flatMap((other) => other.settings.outputs.map(({ path }) => path))
    .concat(offer?.files ?? [])
  return {
    ...settings,
    github: settings.github && !offer && !others.some((other) => other.settings.github),
    keep:
      settings.keep &&
      !offer &&
      !process.env[HAND_OVER_VARIABLE] &&
      !others.some((other) => other.settings.keep),
    outputs: settings.outputs
      .map(({ reporter, path }) => ({ reporter, path: resolve(WORKING_DIRECTORY, path) }))
      .filter(({ path }) => !taken.includes(path)),
  }
}

/** The tests still run, and still get their report, when the baseline or an output file cannot be used. */
function open(
  name: ReporterName,
  { outputs, ...settings }: Settings,
  { runner, to = 'stdout', isLog = true, handOver }: RunnerSetup & { handOver: HandOver | undefined },
  warn: (text: string) => void,
): Pipeline {
  function unlessItFails<T>(loss: string, attempt: () => T): T | undefined {
    try {
      return attempt()
    } catch (error) {
      warn(`${loss}: ${messageOf(error)}`)
      return undefined
    }
  }

  // Before any output is opened, since one of them may replace it.
  const compare = unlessItFails('the run is not compared', () =>
    settings.baseline === undefined
      ? undefined
      : comparingWith(settings.baseline, { cwd: WORKING_DIRECTORY }),
  )
  const reportIsAFile = to === 'stdout' && statsIfAny(1)?.isFile()
  const pipelineWith = (files: Settings['outputs']) =>
    openPipeline({
      ...settings,
      reporter: handOver && isLog ? SILENT : requireBuiltIn(name),
      files: files.map(({ reporter, path }) => ({ reporter: requireBuiltIn(reporter), path })),
      destination: typeof to === 'string' ? streamDestination(to === 'stdout' ? STDOUT : STDERR) : to,
      cwd: WORKING_DIRECTORY,
      isLog,
      onError: (error) => STDERR.write(`tap-report: ${error.message}\n`),
      compare,
      filesAreMocked,
      runner: attached()?.runner ?? runnerOfProcess(runner),
      clock: realClock,
      listeners: (printers) => [
        ...printers.map((each, at) => (at > 0 || reportIsAFile ? onlyOnRealFiles(each) : each)),
        ...(handOver?.sends ? [new EventSender(handOver.offer)] : []),
      ],
    })
  return unlessItFails('no output file is written', () => pipelineWith(outputs)) ?? pipelineWith([])
}

/** The version is unknown if another tool has started the runner from outside its packages. */
function runnerOfProcess(name: RunnerName): Runner {
  const version = installedVersion(RUNNERS[name].package, process.argv[1] ?? '')
  return { name, ...(version && { version }), cwd: WORKING_DIRECTORY }
}
