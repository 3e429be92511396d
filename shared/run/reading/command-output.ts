import type { Judge } from '../../wrappers/no-tap.js'

export type StreamName = 'stdout' | 'stderr'

/** How far a command's output has come. */
export interface Progress {
  hasResults: boolean
  /** More results are due, in TAP or from a runner. */
  isMidRun: boolean
  /** What has come since the last line end. */
  unfinished: Record<StreamName, string>
  /** The name of a runner whose run is over, and whose process is still there. */
  lingeringRunner(): string | undefined
}

/** For the command that tap-report starts itself, which may print more than results, or none. */
export interface CommandFollower {
  /** Each line until the first result, before it is read. */
  earlyLine(text: string, stream: StreamName): void
  afterChunk(progress: Progress): void
  /** What a runner that watches has for the terminal. */
  terminalText(text: string): void
  judge: Judge
}
