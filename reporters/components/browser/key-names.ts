import type { Key } from 'ink'

const NAMED: Partial<Record<keyof Key, string>> = {
  upArrow: 'Up',
  downArrow: 'Down',
  leftArrow: 'Left',
  rightArrow: 'Right',
  pageUp: 'PgUp',
  pageDown: 'PgDn',
  home: 'Home',
  end: 'End',
  return: 'Enter',
  escape: 'Esc',
  backspace: 'Backspace',
  // What ink 6 calls the Backspace of most terminals.
  delete: 'Backspace',
}
const CONTROLS: Record<string, string> = {
  '\r': 'Enter',
  '\n': 'Enter',
  '\x7f': 'Backspace',
  '\b': 'Backspace',
}

/** What ink reports, as keys. It gives all the characters that came at once as a single input. */
export function keysOf(input: string, key: Partial<Key>): string[] {
  const named = Object.entries(NAMED).find(([flag]) => key[flag as keyof Key])
  if (named) return [named[1]]
  if (key.ctrl) return [`Ctrl-${input.toUpperCase()}`]
  // A terminal sends Alt+x as Esc and then x, so ink reports a key typed quickly after Esc as one with Alt.
  const characters = Array.from(input, nameOfCharacter)
  return key.meta ? ['Esc', ...characters] : characters
}

const nameOfCharacter = (character: string) =>
  CONTROLS[character] ??
  (character < ' ' ? `Ctrl-${String.fromCharCode(character.charCodeAt(0) + 64)}` : character)
