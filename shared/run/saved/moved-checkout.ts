import { join, posix, relative, sep, win32 } from 'node:path'
import type { BodyEvent, Failure } from '../../events.js'
import { parseFrame } from '../../failure/frames.js'
import type { Checkout } from '../../files/checkout.js'
import { statsIfAny } from '../../files/unstubbed-fs.js'

const WINDOWS_PATH = /^(?:[a-z]:[\\/]|\\\\)/i
/** Such as node:fs, https://host/app.js, <anonymous> and [eval]. */
const NO_PATH = /^(?:[a-z][a-z\d+.-]+:|[<[])/i

/** Rewrites the places in a run that was saved in another folder, perhaps on another system, to name our own files. */
export class MovedCheckout {
  readonly #saved: Checkout
  readonly #here: Checkout
  /** The rules for paths on the system that saved the run. */
  readonly #paths: typeof posix
  readonly #files = new Map<string, string>()

  constructor(saved: Checkout, here: Checkout) {
    this.#saved = saved
    this.#here = here
    this.#paths = WINDOWS_PATH.test(saved.cwd) ? win32 : posix
  }

  event(event: BodyEvent): BodyEvent {
    if (event.type === 'output') {
      const { explains } = event
      return explains
        ? { ...event, explains: { ...explains, failure: this.#failure(explains.failure) } }
        : event
    }
    return {
      ...event,
      ...('file' in event && event.file && { file: this.#file(event.file) }),
      ...('failure' in event && event.failure && { failure: this.#failure(event.failure) }),
    }
  }

  /** A folder of the saved checkout, such as a runner's, as it is in ours. */
  folder(path: string): string {
    const inRepository = this.#inside(this.#saved.root, path)
    return inRepository === undefined ? path : join(this.#here.root, inRepository)
  }

  #failure(failure: Failure): Failure {
    const { location, stack, excerpts, attachments, cause, others } = failure
    return {
      ...failure,
      ...(location && { location: { ...location, file: this.#file(location.file) } }),
      ...(stack && { stack: stack.replace(/.+/g, (frame) => this.#frame(frame)) }),
      ...(excerpts && { excerpts: excerpts.map((each) => ({ ...each, file: this.#file(each.file) })) }),
      ...(attachments && {
        attachments: attachments.map((each) => ({ ...each, path: this.#file(each.path) })),
      }),
      ...(cause && { cause: this.#failure(cause) }),
      ...(others && { others: others.map((other) => this.#failure(other)) }),
    }
  }

  #frame(frame: string): string {
    const file = parseFrame(frame).location?.file
    if (!file) return frame
    const at = frame.lastIndexOf(file)
    return frame.slice(0, at) + this.#file(file) + frame.slice(at + file.length)
  }

  #file(file: string): string {
    const moved = this.#files.get(file) ?? this.#move(file)
    this.#files.set(file, moved)
    return moved
  }

  /** A relative path stays relative, now to our own folder. One outside the repository is left as it is. */
  #move(file: string): string {
    const path = this.#pathOf(file)
    const inRepository = path && this.#inside(this.#saved.root, path)
    if (!path || !inRepository) return file
    const fromRoot = join(this.#here.root, inRepository)
    // A container may have held only the folder that we are in, and taken that for the repository.
    const fromCwd = join(this.#here.cwd, inRepository)
    const found = statsIfAny(fromRoot) || !statsIfAny(fromCwd) ? fromRoot : fromCwd
    return this.#paths.isAbsolute(path) ? found : relative(this.#here.cwd, found).replaceAll(sep, '/')
  }

  #pathOf(file: string): string | undefined {
    if (!file.startsWith('file:///')) return NO_PATH.test(file) ? undefined : file
    try {
      return decodeURIComponent(file.slice('file://'.length)).replace(/^\/(?=[a-z]:)/i, '')
    } catch {
      return undefined
    }
  }

  #inside(folder: string, path: string): string | undefined {
    const paths = this.#paths
    const parts = paths.relative(folder, paths.resolve(this.#saved.cwd, path)).split(paths.sep)
    const inner = parts.join('/')
    return parts[0] === '..' || paths.isAbsolute(inner) ? undefined : inner
  }
}
