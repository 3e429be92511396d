import type { ReadStream } from 'node:tty'
import type { Instance } from 'ink'
import { realClock } from '../../../shared/clock.js'
import { ink } from '../ink.js'
import { AlternateScreen } from './alternate-screen.js'
import { Frames } from './frames.js'
import type { LatestRun } from './latest-run.js'
import { BrowserModel, type Requests } from './model.js'
import type { Look } from './pane-page.js'
import { BrowserView } from './view.js'

const FRAME_MS = 100
/** While the tests run, drawing gets no more than this share of the time. */
const SHARE_OF_TIME = 0.2

interface FullScreenOptions {
  latest: LatestRun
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
  #shown: { screen: AlternateScreen; keyboard: ReadStream; app?: Instance } | undefined
  #timer: NodeJS.Timeout | undefined
  #pause = FRAME_MS

  constructor(options: FullScreenOptions) {
    this.#options = options
    this.#model = new BrowserModel(options.latest, options.look)
    this.#frames = new Frames(this.#model, options.look)
    options.latest.subscribe(() => this.#drawSoon())
  }

  show(): void {
    if (this.#shown) return
    const keyboard = this.#options.openKeyboard()
    const screen = new AlternateScreen(process.stdout)
    process.on('exit', this.hide).stdout.on('resize', this.#draw)
    this.#shown = { screen, keyboard }
    this.#shown.app = ink.render(this.#view(screen), {
      stdout: screen as AlternateScreen & NodeJS.WriteStream,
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
    const { screen, keyboard, app } = this.#shown
    this.#shown = undefined
    process.off('exit', this.hide).stdout.off('resize', this.#draw)
    screen.leave()
    keyboard.setRawMode(false).destroy()
    // A key's handler runs in the middle of React's work, which is no time to unmount.
    queueMicrotask(() => app?.unmount())
  }

  /** Shows a line in place of the hints, until the next key. */
  tell(notice: string): void {
    this.#model.tell(notice)
    this.#drawSoon()
  }

  #drawSoon(): void {
    this.#timer ??= setTimeout(this.#draw, this.#pause).unref()
  }

  readonly #draw = (): void => {
    clearTimeout(this.#timer)
    this.#timer = undefined
    const start = realClock()
    this.#shown?.app?.rerender(this.#view(this.#shown.screen))
    this.#pause = Math.max(FRAME_MS, (realClock() - start) / SHARE_OF_TIME)
  }

  #view({ columns, rows }: AlternateScreen) {
    const { watching, requests } = this.#options
    const lines = this.#frames.draw({ columns, rows, focused: true, watching, requests })
    const onKeys = (keys: string[]) => {
      for (const key of keys) this.#model.press(key, requests)
      this.#draw()
    }
    return <BrowserView lines={lines} focused onKeys={onKeys} />
  }
}
