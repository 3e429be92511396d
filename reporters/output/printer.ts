import type { RunEvent } from '../../shared/events.js'
import type { Project } from '../../shared/files/project-files.js'
import type { Listener } from '../../shared/run/run.js'
import { withExcerpts } from '../../shared/run/saved/excerpts.js'
import type { RunChange, RunState } from '../../shared/state/state.js'
import { PLAIN, type Terminal } from '../../shared/terminal/capabilities.js'
import { disarmCommands } from '../../shared/terminal/clean.js'
import { truncate } from '../../shared/terminal/width.js'
import { messageOf } from '../../shared/text/words.js'
import type { Parts, Reporter } from '../contract.js'
import type { NamedReporter } from '../index.js'
import { createPage, createParts, type PartsOptions } from '../parts/index.js'
import { guard, type OnError } from './guard-reporter.js'
import { LiveArea } from './live-area.js'
import type { Destination } from './stream-destination.js'

interface PrinterOptions extends PartsOptions {
  reporter: NamedReporter
  destination: Destination
  terminal: Terminal
  project: Project
  onError: OnError
}

/** Runs one reporter for one run, and writes its text once for each batch of events. */
export class Printer implements Listener {
  readonly parts: Parts
  readonly #reporter: Reporter
  readonly #destination: Destination
  readonly #onError: OnError
  /** Set if the reporter saves the run, which then takes its code from these files. */
  readonly #savedProject: Project | undefined
  #area: LiveArea | undefined
  #text = ''
  #isMidLine = false
  #unwritable = false

  constructor(options: PrinterOptions) {
    const { destination } = options
    const terminal = options.reporter.plain ? PLAIN : options.terminal
    const parts = createParts(terminal, options.project, options)
    const reporter = guard(
      options.reporter,
      parts,
      createPage(terminal, options.project, options),
      options.onError,
    )
    this.parts = parts
    this.#reporter = reporter
    this.#destination = destination
    this.#onError = options.onError
    this.#savedProject = options.reporter.saves ? options.project : undefined
    if (!terminal.live || !reporter.live) return
    this.#area = new LiveArea(destination, {
      lines: (run, columns) =>
        (reporter.live?.(run) ?? []).map((line) => truncate(line, columns, parts.symbols.ellipsis)),
      progress: (run) => (terminal.tabProgress ? reporter.progress?.(run) : undefined),
    })
  }

  get ticks(): boolean {
    return !!this.#area
  }

  get machineReadable(): boolean {
    return !!this.#reporter.machineReadable
  }

  event(event: RunEvent, run: RunState, change: RunChange): void {
    const shown = this.#savedProject ? withExcerpts(event, this.#savedProject) : event
    const text = this.#reporter.event(shown, run, change)
    if (!text) return
    this.#text += text
    this.#isMidLine = !text.endsWith('\n')
  }

  /** Prints what the reporter is holding back, even where there are live lines. */
  catchUp(run: RunState): void {
    this.#text += this.#reporter.duringPause?.(run) ?? ''
  }

  /** Prints whole lines that are not the reporter's, between its own. */
  interject(lines: string): void {
    this.#text += (this.#isMidLine ? '\n' : '') + lines
    this.#isMidLine = false
  }

  flush(run: RunState): Promise<void> | undefined {
    if (!this.#area && !run.ended) this.catchUp(run)
    const text = this.machineReadable ? this.#text : disarmCommands(this.#text)
    this.#text = ''
    if (this.#area && !run.ended) return this.#area.show(text, run)
    const backlog = this.#write(this.#closeArea() + text, run.ended)
    if (run.ended) this.#destination.release?.()
    return backlog
  }

  abandon(): void {
    void this.#write(this.#closeArea(), false)
    this.#destination.release?.()
  }

  #closeArea(): string {
    const unprinted = this.#area?.close() ?? ''
    this.#area = undefined
    return unprinted
  }

  #write(text: string, last: boolean): Promise<void> | undefined {
    try {
      return text && !this.#unwritable ? this.#destination.write(text, last) : undefined
    } catch (cause) {
      this.#unwritable = true
      this.#onError(new Error(`cannot write the report: ${messageOf(cause)}`, { cause }))
      return undefined
    }
  }
}
