/** A program that runs the tests, or carries their output, and adds to it. Wrappers stack. */
export interface Wrapper {
  /** What it puts before every line, and that names nothing: a time. */
  stamp?: RegExp
  /** A stamp that says its line is the rest of the one before. */
  continues?: RegExp
  /** What it puts before every line of one program. Its group is that program's name. */
  label?: RegExp
  /** A line that shows it to be at work, even if no TAP comes behind its label. */
  sign?: RegExp
  /** A line that opens the output of one program. Its group is that program's name. */
  section?: RegExp
  /** A line that announces a package's script. Its group is the package's name, if the line has one. */
  packageBanner?: RegExp
  /** Lines that mean the same wherever they stand outside a document. */
  words?: WordRule[]
  /** Lines that mean something only behind its label, or in its section. */
  ownWords?: WordRule[]
  /** A line with no label that says a program failed. Its group is that program's name. */
  failureOf?: RegExp
  /** It is stopping the other programs, so their deaths say nothing of the tests. */
  stopping?: RegExp
  /** A line whose group is a program's exit code, and the code that it then exits with itself. */
  passesOn?: [line: RegExp, exitCode: number]
  /** For input with no TAP: what shows that this wrapper has kept it back, and the fix. */
  hidesTap?: [sign: RegExp, hint: string]
}

/** A word can add a problem, and never remove one. */
export type Word =
  /** Another program starts. The pattern's group is its name. */
  | 'starts'
  /** It says nothing of the tests. */
  | 'banner'
  /** The program has ended well. The pattern's group is why it ran no tests. */
  | 'done'
  /** The end of the program's own last words, if an error stands above it. */
  | 'crashed'
  /** The program has failed. */
  | 'failed'
  /** The program that the pattern's group names has failed, and may have ended long ago. */
  | 'had-failed'
  /** Some program has failed. */
  | 'run-failed'
  /** As `failed` and `run-failed`, but in a way that no failing test explains. */
  | 'died'
  | 'run-died'

/** No flags. */
export type WordRule = [pattern: RegExp, word: Word]
