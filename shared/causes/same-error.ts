import { appendTo, groupBy } from '../lists.js'
import type { Cause, Variant } from './cause.js'
import { caughtWordsOf, thrownElsewhere, thrownWordsOf } from './root-error.js'

// An assertion that catches an error, as `toThrow` does, fails at its own line, and often does not say where the error
// was thrown. Such failures are known by the error's words.

/** The variants that caught an error which ended other tests, each with their cause. Words of several causes are no proof. */
export function withTheirThrowers(causes: readonly Cause[]): Map<Variant, Cause> {
  const throwers = new Map<string | undefined, Cause[]>()
  for (const cause of causes.filter(({ kind }) => kind === 'failure')) {
    for (const words of new Set(cause.variants.map(({ failure }) => thrownWordsOf(failure))))
      if (words) appendTo(throwers, words, cause)
  }
  const joined = new Map<Variant, Cause>()
  for (const variant of causes.flatMap(({ variants }) => variants)) {
    const [thrower, another] = throwers.get(caughtWordsOf(variant.failure)) ?? []
    if (thrower && !another) joined.set(variant, thrower)
  }
  return joined
}

/** The causes that caught the same error as another, each with a key for that error. */
export function withTheSameCatch(causes: readonly Cause[]): Map<Cause, string> {
  const catches = causes.flatMap(({ variants }) => variants.flatMap(catchOf))
  const placesByWords = groupBy(
    catches.filter(({ place }) => place),
    ({ words }) => words,
  )
  // An error with no stack is taken for the one that others caught with the same words.
  const keyOf = ({ place, words }: Catch) => place ?? placesByWords.get(words)?.[0]?.place ?? words
  const keyOfAll = ({ variants }: Cause) => {
    const [first, ...others] = variants.map((variant) => catchOf(variant).map(keyOf)[0])
    return others.every((key) => key === first) ? first : undefined
  }
  const shared = new Map<Cause, string>()
  for (const [key, alike] of catches.length > 1 ? groupBy(causes, keyOfAll) : []) {
    if (key && alike.length > 1) for (const cause of alike) shared.set(cause, key)
  }
  return shared
}

interface Catch {
  /** Where the error was thrown, if its stack is known. */
  place: string | undefined
  /** With the test's file, since words alone prove too little. */
  words: string
}

function catchOf({ failure }: Variant): Catch[] {
  const words = caughtWordsOf(failure)
  if (!words) return []
  return [{ place: JSON.stringify(thrownElsewhere(failure)), words: `${failure.location?.file} ${words}` }]
}
