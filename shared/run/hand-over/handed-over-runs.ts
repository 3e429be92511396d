import { relative, sep } from 'node:path'
import { moveInto } from '../../event-sink.js'
import type { BodyEvent, Path, RunEndEvent, Runner } from '../../events.js'
import type { Checkout } from '../../files/checkout.js'
import { isAlive } from '../../processes/is-alive.js'
import { stripSequences } from '../../terminal/clean.js'
import { parseJson } from '../../text/parse-json.js'
import type { RunSink } from '../../wrappers/lane/lanes.js'
import type { Unwrapper } from '../../wrappers/unwrapper.js'
import type { Pipeline } from '../pipeline.js'
import { withoutSkips } from '../rerun/without-skips.js'
import { isEvent } from '../saved/check-event.js'
import { opensSavedRun, Replay } from '../saved/replay.js'
import { redReportEndingAt } from './printed-report.js'
import { isRunning, type MarkedLine, readMarkedLine } from './protocol.js'

/** What the runs need from the input that they come in. */
interface Carrier {
  pipeline: Pipeline
  unwrapper: Unwrapper
  checkout(): Checkout
  /** Takes a log that had no line end, and so stood before a mark. */
  line(text: string): void
  terminalText(text: string): void
  onRunStart(): void
}

/** An event, or a piece of one. Its `sender` is a process id for a marked line, and else the name in a prefix. */
type EventLine = Omit<MarkedLine, 'pid'> & { sender: number | string }

const EVENT_START = '{"type":"'

/**
 * Takes runners' events out of an input, and replays each run. They come on marked lines (see protocol.ts), or
 * from a runner that could not hand over, as json-lines behind a prefix: `web:test: {"type":"run-start",...}`.
 */
export class HandedOverRuns {
  readonly #carrier: Carrier
  /** The open run of each sender. Several runners may write at the same time. */
  readonly #open = new Map<EventLine['sender'], HandedOverRun>()
  /** The names of the runners whose run is over, by their process id. */
  readonly #ended = new Map<number, string>()
  #terminalText = ''

  constructor(carrier: Carrier) {
    this.#carrier = carrier
  }

  /** Takes a line that carries a runner's event. False for any other line, which the caller must handle. */
  take(text: string): boolean {
    const line = this.#read(text)
    if (!line) return this.#takeRedReport(text)
    const { sender, json, before } = line
    if (sender === 0) return this.#takeTerminalText(line)
    if (json.startsWith(`${EVENT_START}run-start"`) && (typeof sender === 'number' || opensSavedRun(json))) {
      this.#open.get(sender)?.end(false)
      const onEnd = (runner: Runner | undefined) => {
        this.#open.delete(sender)
        if (runner && typeof sender === 'number') this.#ended.set(sender, runner.name)
      }
      this.#open.set(
        sender,
        new HandedOverRun(this.#carrier, before, { onEnd, onRunning: () => this.#tellRunning() }),
      )
    }
    const run = this.#open.get(sender)
    run?.take(line)
    return !!run
  }

  /** When watching, the input never ends, so the run of a runner that was killed would hold up all later ones. */
  endThoseOfDeadRunners(): void {
    for (const [sender, run] of this.#open) if (typeof sender === 'number' && !isAlive(sender)) run.end(false)
  }

  lingeringRunner(): string | undefined {
    return [...this.#ended].find(([pid]) => isAlive(pid))?.[1]
  }

  /** A run that is still open was cut off. That is a problem, unless we `interrupted` it ourselves. */
  end(interrupted: boolean): void {
    for (const run of this.#open.values()) run.end(interrupted)
  }

  #takeTerminalText({ json, isLast }: EventLine): true {
    this.#terminalText += json
    if (!isLast) return true
    const { text } = Object(parseJson(this.#terminalText))
    this.#terminalText = ''
    if (typeof text === 'string') this.#carrier.terminalText(text)
    return true
  }

  /** In the middle of a program's run, such a line is only a test's log. */
  #takeRedReport(text: string): boolean {
    const report = redReportEndingAt(text)
    if (!report || this.#carrier.unwrapper.idleProgramOf(report.prefix) === undefined) return false
    if ([...this.#open.values()].some(({ prefix }) => stripSequences(prefix) === report.prefix)) return false
    const sink = openRun(this.#carrier, report.prefix)
    sink.emit({ type: 'problem', path: [], ...report.fault })
    sink.close(true)
    return true
  }

  #tellRunning(): void {
    this.#carrier.pipeline.setRunning([...this.#open.values()].flatMap(({ running }) => running))
  }

  #read(text: string): EventLine | undefined {
    const marked = readMarkedLine(text)
    if (marked) return { ...marked, sender: marked.pid }
    const at = text.indexOf(EVENT_START)
    if (at <= 0) return undefined
    const before = text.slice(0, at)
    const sender = this.#carrier.unwrapper.idleProgramOf(before)
    return sender === undefined
      ? undefined
      : { sender, before, json: stripSequences(text.slice(at)), isLast: true }
  }
}

/** A runner that is interrupted still ends its run, with a problem. */
const hasFinished = ({ problems }: RunEndEvent) => problems === 0

/** `prefix` is what a wrapper has put before the run's lines. */
function openRun({ pipeline, unwrapper, onRunStart }: Carrier, prefix: string): RunSink {
  onRunStart()
  pipeline.startRun()
  return unwrapper.openRun(prefix)
}

class HandedOverRun {
  running: readonly Path[] = []
  readonly #onRunning: () => void
  readonly #carrier: Carrier
  readonly prefix: string
  readonly #sink: RunSink
  readonly #replay: Replay
  /** The start of an event that goes on in the next line. */
  #pending = ''
  /** The group of the runner's folder, if it has one. */
  #path: Path = []
  #runner: Runner | undefined
  #end: RunEndEvent | undefined
  #damaged = false

  constructor(
    carrier: Carrier,
    prefix: string,
    { onEnd, onRunning }: { onEnd(runner: Runner | undefined): void; onRunning(): void },
  ) {
    this.#onRunning = onRunning
    this.#carrier = carrier
    this.prefix = prefix
    this.#sink = openRun(carrier, prefix)
    const endDocument = () => {
      onEnd(this.#runner)
      onRunning()
      this.#close()
    }
    const emit = (event: BodyEvent) => this.#emit(event)
    this.#replay = new Replay(
      { emit: carrier.pipeline.options.rerun ? withoutSkips(emit) : emit, endDocument },
      carrier.checkout,
      "the runner's output",
    )
  }

  take({ sender, before, json, isLast }: EventLine): void {
    const isMarked = typeof sender === 'number'
    if (isMarked && before.length > this.prefix.length) this.#carrier.line(before)
    this.#pending += json
    if (!isLast) return
    const event = parseJson(this.#pending)
    this.#pending = ''
    if (isRunning(event)) {
      this.running = event.tests.map((names) => names.map(String))
      this.#onRunning()
      return
    }
    const whole = isEvent(event) ? event : undefined
    if (whole?.type === 'run-start') this.#runner = whole.runner
    if (whole?.type === 'run-end') this.#end = whole
    if (this.#runner && (whole?.type === 'run-start' || whole?.type === 'run-end'))
      this.#carrier.pipeline.addRunner({
        ...this.#runner,
        ...(whole.type === 'run-end' && hasFinished(whole) && { finished: true }),
      })
    if (whole?.type !== 'run-start' || !isMarked) this.#replay.event(event)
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
    if (this.prefix || steps.every((step) => step === '' || step === '..')) return
    this.#path = [steps.join('/')]
    this.#sink.startGroup(steps.join('/'))
  }

  #emit(event: BodyEvent): void {
    this.#damaged ||= event.type === 'problem' && event.code === 'damaged'
    this.#sink.emit(moveInto(this.#path, event))
  }

  #close(): void {
    if (this.#path.length > 0) this.#sink.endGroup()
    this.#sink.close(!this.#end?.ok || this.#damaged)
    if (!this.#end?.watching) return
    this.#carrier.pipeline.startWatching()
    this.#carrier.unwrapper.conclude()
  }
}
