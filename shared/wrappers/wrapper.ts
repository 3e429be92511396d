/** A program that runs the tests, or carries their output, and adds to it. Wrappers can be nested. */
export interface Wrapper {
  /** A time that it puts before every line. */
  stamp?: RegExp
  /** A stamp which says that its line is the rest of the one before. */
  continues?: RegExp
  /** What it puts before every line of one program, such as `web:test: `. The group is that program's name. */
  label?: RegExp
  /** What the report calls the program behind a label, if not by the label's whole name. */
  titleOf?(name: string): string
  /** A line that only it prints. After one, its labels are believed with less TAP behind them, or none. */
  sign?: RegExp
  /** A line that opens the output of one program, such as `t/cart.t ..`. The group is that program's name. */
  section?: RegExp
  /** A line that announces a package's script. The group is the package's name, if the line has one. */
  packageBanner?: RegExp
  /** Lines that mean the same wherever they stand outside a document. */
  messages?: MessageRule[]
  /** Lines that count only behind its label or in its section. All but a banner end the program. */
  ownMessages?: MessageRule[]
  /** The lines between which it prints a failed program's output again, with no label. The first must be bad news. */
  reprints?: [from: RegExp, to: RegExp]
  /** A line whose group is a program's exit code, and the code that the wrapper then exits with instead. */
  replacesExitCode?: [line: RegExp, exitCode: number]
  /** For input with no TAP: a line which shows that this wrapper has kept the TAP back, the fix, and its command. */
  hidesTap?: [line: RegExp, hint: string, withTap: string]
}

/** The patterns are joined into one, so they may have no flags and no named groups. */
export type MessageRule = [pattern: RegExp, meaning: Meaning]

export type Meaning =
  /** Another program starts. The pattern's group is its name. */
  | 'starts'
  /** The line says nothing about the tests, so reports leave it out. */
  | 'banner'
  /** The program has ended well. */
  | 'done'
  /** The program ran no tests. The pattern's group is the reason. */
  | 'skipped'
  /** The wrapper is stopping the programs behind its labels, so they are about to fail. */
  | 'stopping'
  | BadNews

export type BadNews =
  /** The last line of an uncaught error's printout. */
  | 'crashed'
  /** The program has failed, perhaps only because a test did. With a group: the package of that name has. */
  | 'failed'
  /** The program has failed in a way that no failed test explains. */
  | 'died'
  /** Like `failed` and `died`, for a line that does not say which program it means. */
  | 'run-failed'
  | 'run-died'
