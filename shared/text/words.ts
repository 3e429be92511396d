import { diffChars } from 'diff'

export const plural = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`

export const messageOf = (error: unknown): string => String((error as Error | undefined)?.message ?? error)

/** ` Did you mean x?` for the closest choice, if any is close. */
export function didYouMean(given: string, choices: readonly string[]): string {
  const edits = (choice: string) =>
    diffChars(given, choice, { maxEditLength: 4 })?.reduce(
      (sum, part) => sum + (part.added || part.removed ? part.count : 0),
      0,
    ) ?? Infinity
  const [closest] = choices
    .filter((choice) => edits(choice) <= Math.min(3, given.length - 2) || choice.startsWith(given))
    .sort((a, b) => edits(a) - edits(b))
  return closest ? ` Did you mean ${closest}?` : ''
}
