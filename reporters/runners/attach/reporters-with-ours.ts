import { isOurs } from './reporter-names.js'

/** For the flag of a runner that takes several reporters: those that the user `named`, with `ours` in place of the `terminal` ones. */
export const reportersWithOurs = (named: string[], terminal: readonly string[], ours: string): string[] =>
  named.some(isOurs) ? named : [...named.filter((name) => !terminal.includes(name)), ours]
