/** Those that end a run, with their numbers. */
export const SIGNALS = { SIGHUP: 1, SIGINT: 2, SIGQUIT: 3, SIGTERM: 15 }

export type Signal = keyof typeof SIGNALS

/** Keeps a signal from ending us while we load. Node gives it to the handlers that there are by its next turn. */
export function holdSignals(): void {
  for (const signal of Object.keys(SIGNALS)) process.once(signal, () => {})
}
