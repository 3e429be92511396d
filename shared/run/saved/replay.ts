import type { Sink } from '../../event-sink.js'
import { FORMAT_VERSION, type ProblemEvent, type RunEndEvent, type RunStartEvent } from '../../events.js'
import type { Checkout } from '../../files/checkout.js'
import { InputError } from '../../input/input-error.js'
import { Reducer } from '../../state/reducer.js'
import { isRed, sumOf } from '../../state/state.js'
import { parseJson } from '../../text/parse-json.js'
import { plural } from '../../text/words.js'
import { isEvent } from './check-event.js'
import { MovedCheckout } from './moved-checkout.js'

/** The first line of a saved run, even if a tool has respaced it or sorted its keys. */
export function opensSavedRun(line: string): boolean {
  if (line[0] !== '{' || !line.includes('"run-start"')) return false
  const event = parseJson(line)
  // A program's JSON log may have `"type":"run-start"` too, but it would have one of these keys.
  return (
    isEvent(event) && event.type === 'run-start' && !['level', 'msg', 'message'].some((key) => key in event)
  )
}

type ReplaySink = Pick<Sink, 'emit' | 'endDocument'>

/** Reads events that were made before: saved json-lines, or objects. Their verdict is checked, not trusted. */
export class Replay {
  readonly #sink: ReplaySink
  readonly #here: () => Checkout
  readonly #source: string
  /** Counts the saved run that is being read, to check its `run-end`. */
  #run: Reducer | undefined
  #moved: MovedCheckout | undefined
  #items = 0

  /** The run's places are rewritten to be found `here`. `source` is what messages call it. */
  constructor(sink: ReplaySink, here: () => Checkout, source = 'the saved run') {
    this.#sink = sink
    this.#here = here
    this.#source = source
  }

  /** A saved run has started, and not ended. */
  get open(): boolean {
    return !!this.#run
  }

  line(text: string): void {
    if (text.trimStart()[0] === '{') this.event(parseJson(text))
    else {
      this.#items++
      if (text.trim()) this.#sink.emit({ type: 'output', path: [], kind: 'log', text })
    }
  }

  event(event: unknown): void {
    this.#items++
    if (!isEvent(event)) this.#damaged(`line ${this.#items} of ${this.#source} is not a whole event`)
    else if (event.type === 'run-start') this.#start(event)
    else if (event.type === 'run-end') this.#finish(event)
    else {
      this.#run ??= new Reducer()
      this.#run.apply(event)
      this.#sink.emit(this.#moved?.event(event) ?? event)
    }
  }

  end(interrupted: boolean): void {
    const run = this.#run
    if (!run || interrupted) return
    this.#damaged(`${this.#source} is cut off after ${plural(sumOf(run.counts), 'test')}: it has no run-end`)
    this.#leave(undefined)
  }

  #start({ version, cwd, root }: RunStartEvent): void {
    if (version > FORMAT_VERSION) {
      throw new InputError(
        `this run was saved in format version ${version}, and this tap-report reads up to version ${FORMAT_VERSION}: upgrade tap-report`,
      )
    }
    this.end(false)
    this.#run = new Reducer()
    if (!cwd || !root) return
    const here = this.#here()
    if (cwd !== here.cwd || root !== here.root) this.#moved = new MovedCheckout({ cwd, root }, here)
  }

  #finish({ ok, counts, duration }: RunEndEvent): void {
    const run = this.#run ?? new Reducer()
    const [found, stated] = [sumOf(run.counts), sumOf(counts)]
    if (found !== stated)
      this.#damaged(`${this.#source} has ${plural(found, 'test')}, but its run-end counts ${stated}`)
    else if (!isRed(run) && (!ok || counts.fail > run.counts.fail))
      this.#damaged(`${this.#source} failed, but the cause is missing from it`)
    this.#leave(duration)
  }

  #leave(duration: number | undefined): void {
    for (const end of this.#run?.endsOfOpenGroups() ?? []) this.event(end)
    this.#run = this.#moved = undefined
    this.#sink.endDocument(duration, true)
  }

  #damaged(message: string): void {
    const path = this.#run?.path ?? []
    const problem: ProblemEvent = { type: 'problem', path, code: 'damaged', message }
    this.#run?.apply(problem)
    this.#sink.emit(problem)
  }
}
