/**
 * A person reads these reporters as the run goes, so a command's own output may stand in them, or in their place.
 * The names are apart from the reporters, since the command is started before those are loaded.
 */
const NAMES = ['compact', 'spec', 'summary', 'progress-bar', 'progress', 'dot', 'failures-only']

export const isTerminalName = (name: string): boolean => NAMES.includes(name)
