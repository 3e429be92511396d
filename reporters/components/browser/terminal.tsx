import type { ReadStream } from 'node:tty'
import type { Instance } from 'ink'
import { realClock } from '../../../shared/clock.js'
import { render } from '../ink.js'
import { Canvas } from './canvas.js'
import type { Feed } from './feed.js'
import { Frames } from './frame.js'
import { BrowserModel, type Requests } from './model.js'
import type { Look } from './pane-page.js'
import { BrowserView } from './view.js'

const FRAME_MS = 100
/** While the tests run, drawing gets no more than this share of the time. */
const SHARE = 0.2

interface FullScreenOptions {
  feed: Feed
  look: Look
  requests: Requests
  watching: boolean
  /** Gives a new stream each time, since only closing one stops it from reading ahead. */
  openKeyboard(): ReadStream
  onError(error: unknown): void
}

/** The browser on the whole terminal. It can step aside, as for an editor, and come back as it was. */
export class FullScreen {
  readonly #options: FullScreenOptions
  readonly #model: BrowserModel
  readonly #frames: Frames
  #shown: { canvas: Canvas; keyboard: ReadStream; app?: Instance } | undefined
  #timer: NodeJS.Timeout | undefined
  #pause = FRAME_MS

  constructor(options: FullScreenOptions) {
    this.#options = options
    this.#model = new BrowserModel(options.feed, options.look)
    this.#model.requests = options.requests
    this.#frames = new Frames(this.#model, options.look)
    options.feed.onChange = () => this.#drawSoon()
  }

  show(): void {
    if (this.#shown) return
    const keyboard = this.#options.openKeyboard()
    const canvas = new Canvas(process.stdout)
    process.on('exit', this.hide).stdout.on('resize', this.#draw)
    this.#shown = { canvas, keyboard }
    this.#shown.app = render(this.#view(canvas), {
      stdout: canvas as Canvas & NodeJS.WriteStream,
      stdin: keyboard as NodeJS.ReadStream,
      // In this mode, ink writes each frame whole and moves no cursor.
      debug: true,
      exitOnCtrlC: false,
      patchConsole: false,
    })
    this.#shown.app.waitUntilExit().catch(this.#options.onError)
  }

  readonly hide = (): void => {
    if (!this.#shown) return
    const { canvas, keyboard, app } = this.#shown
    this.#shown = undefined
    process.off('exit', this.hide).stdout.off('resize', this.#draw)
    canvas.leave()
    keyboard.setRawMode(false).destroy()
    // A key's handler runs in the middle of React's work, which is no time to unmount.
    queueMicrotask(() => app?.unmount())
  }

  /** Shows a line in place of the hints, until the next key. */
  tell(notice: string): void {
    this.#model.notice = notice
    this.#drawSoon()
  }

  #drawSoon(): void {
    this.#timer ??= setTimeout(this.#draw, this.#pause).unref()
  }

  readonly #draw = (): void => {
    clearTimeout(this.#timer)
    this.#timer = undefined
    const start = realClock()
    this.#shown?.app?.rerender(this.#view(this.#shown.canvas))
    this.#pause = Math.max(FRAME_MS, (realClock() - start) / SHARE)
  }

  #view({ columns, rows }: Canvas) {
    const { watching } = this.#options
    return <BrowserView model={this.#model} frames={this.#frames} {...{ columns, rows, watching }} focused />
  }
}
