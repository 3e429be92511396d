import { Pipeline, type PipelineOptions } from '../../shared/pipeline.js'
import { Project } from '../../shared/project.js'
import { decideTerminal, PLAIN } from '../../shared/terminal/decide.js'
import { githubAnnotations } from '../github.js'
import { githubSummary } from '../github-summary.js'
import type { NamedReporter } from '../index.js'
import { type Destination, streamDestination } from './destination.js'
import { appendingTo, type OutputFile, openFiles } from './files.js'
import type { OnError } from './guard.js'
import { type LayOut, Printer } from './printer.js'
import type { Settings } from './settings.js'
import { sizeMemory } from './size-memory.js'

export interface Assembly extends PipelineOptions, Omit<Settings, 'outputs'> {
  reporter: NamedReporter
  destination: Destination
  /** The destination is the process's own output, and so the CI log. */
  isLog: boolean
  layOut?: LayOut | undefined
  files: { reporter: NamedReporter; path: string }[]
  /** Paths and descriptors that must not be overwritten. */
  inputs?: (string | number)[]
  /** What was run, to tell this suite from the project's others. */
  suite: string
  onError: OnError
}

/** The pipeline of a whole process: the main reporter, the files, and GitHub's extras. */
export function assemble(assembly: Assembly): Pipeline {
  const { env, platform } = process
  const { reporter, destination, files } = assembly
  const project = new Project(process.cwd())
  const repository = new Project(process.cwd(), env.GITHUB_WORKSPACE || process.cwd())
  const terminal = decideTerminal(destination.screen, env, platform, assembly)

  const opened = openFiles(
    files.map(({ path }) => path),
    assembly.inputs ?? [],
  )
  const onGithub = assembly.github || reporter.name === 'github'
  const summary = onGithub && env.GITHUB_STEP_SUMMARY ? openSummary(env.GITHUB_STEP_SUMMARY) : undefined
  const aside = (named: NamedReporter, to: Destination, within = project) =>
    new Printer({ ...assembly, reporter: named, destination: to, terminal: PLAIN, project: within })

  function listen(): Printer[] {
    const isGithub = reporter.name === 'github'
    const main = isGithub
      ? aside(reporter, destination, repository)
      : new Printer({ ...assembly, terminal, project })
    const printers = [
      main,
      ...files.map((file, at) => aside(file.reporter, forReporter(file.reporter, opened[at] as OutputFile))),
    ]
    if (summary) printers.push(aside({ name: 'github', create: githubSummary }, summary, repository))
    if (onGithub && !isGithub) {
      // GitHub reads commands on standard error too.
      const log = assembly.isLog && !main.machineReadable ? destination : streamDestination(process.stderr)
      printers.push(aside({ name: 'github', create: githubAnnotations }, log, repository))
    }
    return printers
  }

  const memory = reporter.name.startsWith('progress')
    ? sizeMemory(process.cwd(), `${env.npm_lifecycle_event ?? ''} ${assembly.suite}`)
    : undefined
  return new Pipeline(listen, { ...assembly, memory })
}

/** An XML file holds one document, so when watching, each run's replaces the last. */
function forReporter({ name }: NamedReporter, file: OutputFile): Destination {
  if (name !== 'junit') return file
  return {
    screen: file.screen,
    write(text, last) {
      file.empty()
      return file.write(text, last)
    },
  }
}

/** Nobody asked for the summary by name, so a container that cannot reach it must not fail the tests. */
function openSummary(path: string): Destination | undefined {
  try {
    return appendingTo(path)
  } catch {
    return undefined
  }
}
