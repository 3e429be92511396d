import { resolve } from 'node:path'
import { Project } from '../../shared/files/project-files.js'
import { statsIfAny, workingDirectory } from '../../shared/files/unstubbed-fs.js'
import { decideTerminal, PLAIN } from '../../shared/terminal/capabilities.js'
import { githubAnnotations } from '../github.js'
import type { NamedReporter } from '../index.js'
import { githubSummary } from '../markdown.js'
import { fileAt, type OutputFile, openFiles } from './files.js'
import type { OnError } from './guard-reporter.js'
import { Printer } from './printer.js'
import type { Settings } from './settings.js'
import { type Destination, streamDestination } from './stream-destination.js'

/** GitHub drops a step's whole summary if its file is larger, and several runs may share that file. */
const MAX_SUMMARY_BYTES = 2 ** 20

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
  /** Whether the run is being kept with its command, so that the report may offer `--failed`. */
  canRerun?(): boolean
  /** It may hold secrets, so only the main reporter is given it. */
  commandForTheRest?(): string | undefined
  /** Paths and descriptors that must not be overwritten. */
  inputs?: (string | number)[]
}

/** Opens the outputs once, and gives the printers of each run: the main reporter, the files, and GitHub's extras. */
export function openPrinters({ commandForTheRest, ...setup }: ReportSetup): () => Printer[] {
  const { env, platform } = process
  const { reporter, destination, files = [], cwd = workingDirectory() } = setup
  const terminal = decideTerminal(destination.screen, env, platform, setup)

  const opened = openFiles(
    files.map(({ path }) => path),
    setup.inputs ?? [],
    cwd,
    setup.onError,
  )
  const onGithub = setup.github || (setup.isLog && reporter.annotates)
  const summaryPath = onGithub && env.GITHUB_STEP_SUMMARY ? resolve(cwd, env.GITHUB_STEP_SUMMARY) : ''
  const summary = summaryPath ? openSummary(summaryPath, !!reporter.annotates) : undefined
  const room = () => MAX_SUMMARY_BYTES - Number(statsIfAny(summaryPath)?.size ?? 0)
  const stderr = onGithub ? streamDestination(process.stderr) : undefined

  return () => {
    // Made for each run, since a project remembers its files, and they change between runs.
    const project = new Project(cwd)
    const repository = new Project(cwd, ((setup.github || setup.isLog) && env.GITHUB_WORKSPACE) || cwd)
    function plainPrinter(named: NamedReporter, to: Destination, within = project): Printer {
      return new Printer({ ...setup, reporter: named, destination: to, terminal: PLAIN, project: within })
    }
    const main = reporter.plain
      ? plainPrinter(reporter, destination, reporter.annotates ? repository : project)
      : new Printer({
          ...setup,
          commandForTheRest,
          terminal,
          project,
          sharesTerminal: setup.inputs?.includes(0),
        })
    const printers = [
      main,
      ...files.map((file, at) =>
        plainPrinter(file.reporter, fileDestination(file.reporter, opened[at] as OutputFile)),
      ),
    ]
    if (summary)
      printers.push(
        plainPrinter({ name: 'github', create: githubSummary(room), plain: true }, summary, repository),
      )
    if (stderr && !reporter.annotates) {
      // GitHub reads commands on standard error too.
      const log = setup.isLog && !main.machineReadable ? destination : stderr
      printers.push(plainPrinter({ name: 'github', create: githubAnnotations }, log, repository))
    }
    return printers
  }
}

/** A JUnit or Markdown file holds one document, so when watching, each run's replaces the last. */
function fileDestination({ oneRunPerFile }: NamedReporter, file: OutputFile): Destination {
  if (!oneRunPerFile) return file
  return {
    ...file,
    write(text, last) {
      file.empty()
      return file.write(text, last)
    },
  }
}

/** Inside a container the summary's path may not exist, which is no error. Nor is a failed write, unless it was `askedFor`. */
function openSummary(path: string, askedFor: boolean): Destination | undefined {
  const file = unlessItFails(() => fileAt(path))
  if (!file || askedFor) return file
  return { ...file, write: (text, last) => unlessItFails(() => file.write(text, last)) }
}

function unlessItFails<T>(attempt: () => T): T | undefined {
  try {
    return attempt()
  } catch {
    return undefined
  }
}
