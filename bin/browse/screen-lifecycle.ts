import type { FullScreen } from '../../reporters/components/browser/full-screen.js'
import type { LatestRun } from '../../reporters/components/browser/latest-run.js'
import type { Requests } from '../../reporters/components/browser/model.js'
import { displayOf } from '../../reporters/parts/display-options.js'
import type { Location } from '../../shared/events.js'
import { workingDirectory } from '../../shared/files/unstubbed-fs.js'
import { decideTerminal } from '../../shared/terminal/capabilities.js'
import type { Flags } from '../arguments/flags.js'
import { editorCommand, runEditor } from './editor.js'
import { openKeyboard } from './keyboard.js'

interface ScreenLifecycleOptions extends Pick<Requests, 'quit' | 'interrupt' | 'rerun' | 'rerunFailed'> {
  latest: LatestRun
  flags: Flags
  /** Other processes of our pipe have the terminal too. */
  isShared: boolean
  /** The terminal has been closed. */
  onHangUp(): void
  onError(error: unknown): void
}

/** The full screen from its loading to its end, and its stepping aside for an editor or for Ctrl-Z. */
export class ScreenLifecycle {
  readonly #options: ScreenLifecycleOptions
  readonly #closing = new AbortController()
  #screen: FullScreen | undefined
  #back: Promise<void> | undefined
  #state: 'unopened' | 'open' | 'aside' | 'closed' = 'unopened'

  constructor(options: ScreenLifecycleOptions) {
    this.#options = options
  }

  /** Whether it has ever been on the screen. */
  get wasSeen(): boolean {
    return !!this.#screen
  }

  open(): void {
    if (this.#state !== 'unopened') return
    this.#state = 'open'
    this.#load().catch(this.#options.onError)
  }

  /** Closes the screen so that it cannot open again. An open editor is ended too, and `whenBack` waits for that. */
  close(): void {
    this.#state = 'closed'
    this.#closing.abort()
    this.#screen?.hide()
  }

  /** Settles when no editor has the terminal. */
  async whenBack(): Promise<void> {
    await this.#back
  }

  tell(notice: string): void {
    this.#screen?.tell(notice)
  }

  async #load(): Promise<void> {
    const { latest, flags, isShared, quit, interrupt, rerun, rerunFailed, onHangUp, onError } = this.#options
    const { FullScreen } = await inProduction(
      () => import('../../reporters/components/browser/full-screen.js'),
    )
    if (this.#state === 'closed') return
    const { color, unicode } = decideTerminal(process.stdout, process.env, process.platform, flags)
    const edit = (place: Location) => this.#edit(place)
    const suspend = process.platform === 'win32' ? undefined : () => this.#stepAside(stopOurJob)
    this.#screen = new FullScreen({
      latest,
      look: { ...displayOf(flags), color, unicode, cwd: workingDirectory() },
      requests: { quit, interrupt, rerun, rerunFailed, edit, suspend },
      watching: !!flags.watch,
      openKeyboard: () => openKeyboard(isShared, onHangUp),
      onError,
    })
    this.#screen.show()
  }

  #edit(place: Location): void {
    const command = editorCommand(place, process.env)
    if (command) this.#stepAside(() => runEditor(command, this.#closing.signal))
    else this.tell('set $VISUAL or $EDITOR to open files')
  }

  /** Hides the screen while `work` uses the terminal. Any text that `work` returns is then shown as a notice. */
  #stepAside(work: () => Promise<string | undefined>): void {
    if (this.#state !== 'open') return
    this.#state = 'aside'
    this.#screen?.hide()
    const comeBack = (notice = '') => {
      if (this.#state !== 'aside') return
      this.#state = 'open'
      this.tell(notice)
      this.#screen?.show()
    }
    this.#back = work().then(comeBack).catch(this.#options.onError)
  }
}

/** Suspends our process group, as Ctrl-Z does. In raw mode the terminal does not do that for us. */
function stopOurJob(): Promise<undefined> {
  process.kill(0, 'SIGTSTP')
  return new Promise((resolve) => setTimeout(resolve, 50, undefined))
}

/** React picks its build as it loads, and the one for development is slow. The tests must not inherit this. */
async function inProduction<T>(load: () => Promise<T>): Promise<T> {
  const { env } = process
  const before = env.NODE_ENV
  env.NODE_ENV = 'production'
  try {
    return await load()
  } finally {
    if (before === undefined) delete env.NODE_ENV
    else env.NODE_ENV = before
  }
}
