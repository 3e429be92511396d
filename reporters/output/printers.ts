import { statSync } from 'node:fs'
import { decideTerminal, PLAIN } from '../../shared/terminal/decide.js'
import { Project } from '../../shared/terminal/project.js'
import { githubAnnotations } from '../github.js'
import { githubSummary } from '../github-summary.js'
import type { NamedReporter } from '../index.js'
import { type Destination, streamDestination } from './destination.js'
import { appendingTo, type OutputFile, openFiles } from './files.js'
import type { OnError } from './guard.js'
import { Printer } from './printer.js'
import type { Settings } from './settings.js'

/** Where a report goes, and how it looks. */
export interface ReportSetup extends Partial<Omit<Settings, 'outputs'>> {
  reporter: NamedReporter
  destination: Destination
  onError: OnError
  unicode?: boolean | undefined
  cwd?: string | undefined
  /** The destination is the process's own output, and so the CI log. */
  isLog?: boolean
  files?: { reporter: NamedReporter; path: string }[]
  /** Paths and descriptors that must not be overwritten. */
  inputs?: (string | number)[]
}

/** Opens the outputs once, and gives the printers of each run: the main reporter, the files, and GitHub's extras. */
export function openPrinters(setup: ReportSetup): () => Printer[] {
  const { env, platform } = process
  const { reporter, destination, files = [], cwd = process.cwd() } = setup
  const project = new Project(cwd)
  const repository = new Project(cwd, ((setup.github || setup.isLog) && env.GITHUB_WORKSPACE) || cwd)
  const terminal = decideTerminal(destination.screen, env, platform, setup)

  const opened = openFiles(
    files.map(({ path }) => path),
    setup.inputs ?? [],
  )
  const onGithub = setup.github || (setup.isLog && reporter.name === 'github')
  const summary = onGithub && env.GITHUB_STEP_SUMMARY ? openSummary(env.GITHUB_STEP_SUMMARY) : undefined
  const aside = (named: NamedReporter, to: Destination, within = project) =>
    new Printer({ ...setup, reporter: named, destination: to, terminal: PLAIN, project: within })

  return () => {
    const isGithub = reporter.name === 'github'
    const main = isGithub
      ? aside(reporter, destination, repository)
      : new Printer({ ...setup, terminal, project })
    const printers = [
      main,
      ...files.map((file, at) => aside(file.reporter, forReporter(file.reporter, opened[at] as OutputFile))),
    ]
    if (summary)
      printers.push(
        aside(
          {
            name: 'github',
            create: githubSummary(
              () => 2 ** 20 - (statSync(env.GITHUB_STEP_SUMMARY ?? '', { throwIfNoEntry: false })?.size ?? 0),
            ),
          },
          summary,
          repository,
        ),
      )
    if (onGithub && !isGithub) {
      // GitHub reads commands on standard error too.
      const log = setup.isLog && !main.machineReadable ? destination : streamDestination(process.stderr)
      printers.push(aside({ name: 'github', create: githubAnnotations }, log, repository))
    }
    return printers
  }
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
