/** How much of a failure to show. */
export interface DetailOptions {
  /** Unchanged lines to keep beside a change. Default: 3. */
  context?: number | undefined
  /** Fold nothing: whole diffs, and every test's name. */
  expand?: boolean | undefined
  /** Keep Node's and the runner's frames. */
  fullStack?: boolean | undefined
}

/** All that a user may choose of how a report looks. */
export interface DisplayOptions extends DetailOptions {
  /** Default: as the output and the environment say. */
  color?: boolean | undefined
  unicode?: boolean | undefined
  /** The project's folder: paths are shown relative to it, and no file outside it is read. */
  cwd?: string | undefined
}

/** Takes the display options out of flags, props or a call's options. The compiler finds one that is not listed here. */
export function displayOf({
  context,
  expand,
  fullStack,
  color,
  unicode,
  cwd,
}: DisplayOptions): DisplayOptions {
  return { context, expand, fullStack, color, unicode, cwd } satisfies Record<keyof DisplayOptions, unknown>
}
