import { Transform } from 'node:stream'
import type { Screen } from '../../shared/terminal/capabilities.js'
import type { Destination } from './stream-destination.js'

/** A stream that a report comes out of. It remembers where it is piped to, which decides on colour. */
export class PipedReport extends Transform {
  #target: Screen | undefined

  constructor() {
    super({ writableObjectMode: true, writableHighWaterMark: 1 })
  }

  override pipe<T extends NodeJS.WritableStream>(target: T, options?: { end?: boolean }): T {
    this.#target ??= target as Screen
    return super.pipe(target, options)
  }

  /** Its `write` never asks to wait, since a Transform already pauses its input while its reader is behind. */
  protected destination(screen: Screen = this.#target ?? {}): Destination {
    return {
      screen,
      write: (text) => {
        this.push(text)
        return undefined
      },
    }
  }
}
