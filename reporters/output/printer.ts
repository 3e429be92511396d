import type { RunEvent } from '../../shared/events.js'
import type { Project } from '../../shared/project.js'
import type { RunState } from '../../shared/run.js'
import type { Listener } from '../../shared/session.js'
import { disarmCommands } from '../../shared/terminal/clean.js'
import { PLAIN, type Terminal } from '../../shared/terminal/decide.js'
import { truncate } from '../../shared/terminal/width.js'
import { messageOf } from '../../shared/words.js'
import type { Reporter } from '../contract.js'
import type { NamedReporter } from '../index.js'
import { createParts } from '../parts/index.js'
import type { DetailOptions } from '../parts/look.js'
import type { Destination } from './destination.js'
import { guard, type OnError } from './guard.js'
import { LiveArea } from './live-area.js'

/** Fits live lines into a width. */
export type LayOut = (lines: string[], columns: number) => string[]

export interface Printing extends DetailOptions {
  reporter: NamedReporter
  destination: Destination
  terminal: Terminal
  project: Project
  onError: OnError
  layOut?: LayOut | undefined
}

/** Runs one reporter for one run, and writes its text once a batch of events. */
export class Printer implements Listener {
  readonly #reporter: Reporter
  readonly #destination: Destination
  readonly #onError: OnError
  #area: LiveArea | undefined
  #text = ''
  #unwritable = false

  constructor(printing: Printing) {
    const { destination } = printing
    const terminal = printing.reporter.plain ? PLAIN : printing.terminal
    const parts = createParts(terminal, printing.project, printing)
    const reporter = guard(printing.reporter, parts, printing.onError)
    this.#reporter = reporter
    this.#destination = destination
    this.#onError = printing.onError
    if (!terminal.live || !reporter.live) return
    const cutToWidth: LayOut = (lines, columns) =>
      lines.map((line) => truncate(line, columns, parts.symbols.ellipsis))
    const { layOut = cutToWidth } = printing
    this.#area = new LiveArea(destination, {
      lines: (run, columns) => layOut(reporter.live?.(run) ?? [], columns),
      progress: (run) => (terminal.tabProgress ? reporter.progress?.(run) : undefined),
    })
  }

  get ticks(): boolean {
    return !!this.#area
  }

  get machineReadable(): boolean {
    return !!this.#reporter.machineReadable
  }

  event(event: RunEvent, run: RunState): void {
    const text = this.#reporter.event(event, run)
    if (text) this.#text += text
  }

  flush(run: RunState): Promise<void> | undefined {
    const text = this.machineReadable ? this.#text : disarmCommands(this.#text)
    this.#text = ''
    if (this.#area && !run.ended) return this.#area.show(text, run)
    return this.#write(this.#closeArea() + text, run.ended)
  }

  abandon(): void {
    void this.#write(this.#closeArea(), false)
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
