import { relative, sep } from 'node:path'
import { moveInto, type Sink } from '../event-sink.js'
import type { BodyEvent, Path } from '../events.js'
import type { Checkout } from '../terminal/checkout.js'
import { isEvent } from './check-event.js'
import { type MarkedLine, readMarkedLine } from './hand-over.js'
import { parseJson, Replay } from './replay.js'

/** A run's place in the report, which it keeps until it is closed. */
type RunSink = Sink & { close(red: boolean): void }

/** What the runs need from the input that they come in. */
interface Carrier {
  checkout(): Checkout
  /** `prefix` is what a wrapper has put before the run's lines. */
  openRun(prefix: string): RunSink
  /** Takes a log that had no line end, and so stood before a mark. */
  line(text: string): void
  /** A run has ended, and its runner waits for files to change. */
  onWatching(): void
}

/** Takes the lines of runners that hand over their events (see hand-over.ts) out of an input, and replays each run. */
export class HandedOverRuns {
  readonly #carrier: Carrier
  /** By the runner's process id, since several may write side by side. */
  readonly #open = new Map<number, HandedOverRun>()

  constructor(carrier: Carrier) {
    this.#carrier = carrier
  }

  /** False if the line is not theirs. */
  take(line: string): boolean {
    const marked = readMarkedLine(line)
    if (!marked) return false
    const { pid, json, before } = marked
    if (json.startsWith('{"type":"run-start"')) {
      this.#open.get(pid)?.end(false)
      this.#open.set(pid, new HandedOverRun(this.#carrier, before, () => this.#open.delete(pid)))
    }
    const run = this.#open.get(pid)
    run?.take(marked)
    return !!run
  }

  /** When watching, the input never ends, so the run of a runner that was killed would hold up all later ones. */
  endThoseOfDeadRunners(): void {
    for (const [pid, run] of this.#open) if (!isAlive(pid)) run.end(false)
  }

  /** A run that is still open was cut off. That is a problem, unless we `interrupted` it ourselves. */
  end(interrupted: boolean): void {
    for (const run of this.#open.values()) run.end(interrupted)
  }
}

class HandedOverRun {
  readonly #carrier: Carrier
  readonly #prefix: string
  readonly #sink: RunSink
  readonly #replay: Replay
  /** The start of an event that goes on in the next line. */
  #pending = ''
  /** The group of the runner's folder, if it has one. */
  #path: Path = []
  #passed = false
  #damaged = false
  #watching = false

  constructor(carrier: Carrier, prefix: string, onEnd: () => void) {
    this.#carrier = carrier
    this.#prefix = prefix
    this.#sink = carrier.openRun(prefix)
    const endDocument = () => {
      onEnd()
      this.#close()
    }
    this.#replay = new Replay(
      { emit: (event) => this.#emit(event), endDocument },
      carrier.checkout,
      "the runner's output",
    )
  }

  take({ before, json, isLast }: MarkedLine): void {
    if (before.length > this.#prefix.length) this.#carrier.line(before)
    this.#pending += json
    if (!isLast) return
    const event = parseJson(this.#pending)
    this.#pending = ''
    const whole = isEvent(event) ? event : undefined
    if (whole?.type === 'run-end') this.#passed = whole.ok
    if (whole?.type !== 'run-start') this.#replay.event(event)
    else {
      const { cwd, root } = this.#carrier.checkout()
      this.#enterFolder(relative(cwd, whole.cwd ?? cwd).split(sep))
      // The runner is on our machine, so only its relative paths need rewriting.
      this.#replay.event({ ...whole, root })
    }
  }

  end(interrupted: boolean): void {
    this.#replay.end(interrupted)
  }

  /** npm's workspaces have no prefix to name them, and two packages may have test files of one name. */
  #enterFolder(steps: string[]): void {
    if (this.#prefix || steps.every((step) => step === '' || step === '..')) return
    this.#path = [steps.join('/')]
    this.#sink.startGroup(steps.join('/'))
  }

  #emit(event: BodyEvent): void {
    this.#watching ||= event.type === 'output' && event.topic === 'watch'
    this.#damaged ||= event.type === 'problem' && event.code === 'damaged'
    this.#sink.emit(moveInto(this.#path, event))
  }

  #close(): void {
    if (this.#path.length > 0) this.#sink.endGroup()
    this.#sink.close(!this.#passed || this.#damaged)
    if (this.#watching) this.#carrier.onWatching()
  }
}

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0)
  } catch {
    return false
  }
}
