import type { Finding } from '../../../shared/causes/findings.js'
import type { Json } from '../../../shared/events.js'
import type { Project } from '../../../shared/files/project-files.js'
import { captionOf, type ItemChoice, isFinding } from './list-items.js'
import { placesOf } from './places.js'
import type { TestRecord } from './run-contents.js'

const MAX_MESSAGE = 2000

/** Finds tests by their name, place or message. */
export class Search {
  readonly #project: Project
  readonly #texts = new WeakMap<object, string>()

  constructor(project: Project) {
    this.#project = project
  }

  /** Every word must be there, in any order and any case. */
  matcher(query: string): ItemChoice['matches'] {
    const words = query.toLowerCase().split(' ').filter(Boolean)
    if (words.length === 0) return undefined
    return (subject) => {
      const text = this.#textOf(subject)
      return words.every((word) => text.includes(word))
    }
  }

  #textOf(subject: Finding | TestRecord): string {
    const name = `${subject.path.join(' ')} ${captionOf(subject)}`
    if (!isFinding(subject) || !subject.failure)
      return `${name} ${'file' in subject && subject.file ? this.#project.show(subject.file) : ''}`.toLowerCase()
    // The text is cached by the failure object, which is replaced when late details come.
    const { failure } = subject
    let text = this.#texts.get(failure)
    if (text === undefined) {
      const places = placesOf(subject).map(({ file, line }) => `${this.#project.show(file)}:${line ?? ''}`)
      const said = [failure.message, failure.cause?.message, failure.expected, failure.actual].map(wordsOf)
      text = [name, ...places, ...said].join('\n').toLowerCase()
      this.#texts.set(failure, text)
    }
    return text
  }
}

/** A row shows simple values, as in `expected 2, got 1`, so they can be searched for too. */
const wordsOf = (value: Json | undefined) =>
  value === undefined || typeof value === 'object' ? '' : String(value).slice(0, MAX_MESSAGE)
