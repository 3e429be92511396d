import type { Destination } from '../../reporters/output/stream-destination.js'
import { createPage, createParts, type PartsOptions } from '../../reporters/parts/index.js'
import { rerunLine } from '../../reporters/parts/rerun-line.js'
import { Project } from '../../shared/files/project-files.js'
import { workingDirectory } from '../../shared/files/unstubbed-fs.js'
import type { RunState } from '../../shared/state/state.js'
import { decideTerminal } from '../../shared/terminal/capabilities.js'
import { disarmCommands } from '../../shared/terminal/clean.js'
import type { Flags } from '../arguments/flags.js'
import { complain } from '../exit.js'

/** Keeps what would have been written over the browser, and prints it and the run's end once that has gone. */
export class ExitReport implements Destination {
  readonly screen = process.stdout
  readonly complaints: string[] = []
  #held = ''

  write(text: string): undefined {
    this.#held += text
  }

  /** Drops the held text, when a new run replaces the one that wrote it. */
  forget(): void {
    this.#held = ''
  }

  printHeld(): void {
    if (this.#held) process.stdout.write(this.#held)
    for (const message of new Set(this.complaints)) complain(message)
  }

  /** Failures that nobody has had the chance to see are printed in full. */
  printEnd(run: RunState, flags: Flags & PartsOptions, wasSeen: boolean): void {
    const terminal = decideTerminal(this.screen, process.env, process.platform, flags)
    const setup = [terminal, new Project(workingDirectory()), { ...flags, destination: this }] as const
    const parts = createParts(...setup)
    const blocks = () => [
      parts.remarks(run),
      parts.recap(parts.causes(run)),
      parts.changes(run) + rerunLine(run, createPage(...setup)) + parts.totals(run),
    ]
    process.stdout.write(disarmCommands(wasSeen ? blocks().filter(Boolean).join('\n') : parts.closing(run)))
  }
}
