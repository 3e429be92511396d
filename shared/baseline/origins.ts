import type { OutputEvent, RunEvent } from '../events.js'

/** What tells tests apart that no group does: who printed them. */
export interface Origin {
  /** As npm's or nx's banner named it, with no version. */
  readonly package: string | undefined
  /** Which of the run's TAP documents or shards. */
  readonly document: number
}

const NAMED_BANNER = /^> (?:nx run ([^\s:]+)|(@?[^\s@]+)@\S* \S)/

/** Follows a run for the origin of its next test. It is the same object for as long as nothing changes. */
export class Origins {
  current: Origin = { package: undefined, document: 0 }
  /** By the depth of their banners, since one that stands in a group ends with it. */
  readonly #packages: (string | undefined)[] = []
  #testedSinceBanner = false

  follow(event: RunEvent): void {
    if (event.type === 'test') this.#testedSinceBanner = true
    else if (event.type === 'plan' && event.path.length === 0)
      this.current = { ...this.current, document: this.current.document + 1 }
    else if (event.type === 'output' && event.kind === 'banner') this.#readBanner(event)
    else if (event.type === 'group-end' && this.#packages.length > event.path.length + 1) {
      this.#packages.length = event.path.length + 1
      this.#update()
    }
  }

  #readBanner({ text, path }: OutputEvent): void {
    if (!text.startsWith('> ')) return
    const [, project, name = project] = NAMED_BANNER.exec(text) ?? []
    // A banner's second line is the command. A first line with no name is a package that has no version.
    if (name || this.#testedSinceBanner) this.#packages[path.length] = name
    this.#testedSinceBanner = false
    this.#update()
  }

  #update(): void {
    this.current = { ...this.current, package: this.#packages.findLast(Boolean) }
  }
}
