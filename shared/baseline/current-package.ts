import type { OutputEvent, RunEvent } from '../events.js'
import { readPackageBanner } from '../wrappers/package-banner.js'

/** Follows a run's banners, such as `> web@1.0.0 test`, to tell which package the next test belongs to. */
export class CurrentPackage {
  /** By the depth of their banners, since a banner that stands in a group ends with that group. */
  readonly #names: (string | undefined)[] = []
  #testedSinceBanner = false

  get name(): string | undefined {
    return this.#names.findLast(Boolean)
  }

  follow(event: RunEvent): void {
    if (event.type === 'test') this.#testedSinceBanner = true
    else if (event.type === 'output' && event.kind === 'banner') this.#readBanner(event)
    else if (event.type === 'group-end') this.#names.splice(event.path.length + 1)
  }

  #readBanner({ text, path }: OutputEvent): void {
    const banner = readPackageBanner(text)
    if (!banner) return
    // A line that names no package, such as `> node test.js`, is normally a banner's second line, and changes nothing.
    // Right after a test, it starts a package that has no version, whose name is unknown.
    if (banner.package || this.#testedSinceBanner) this.#names[path.length] = banner.package
    this.#testedSinceBanner = false
  }
}
