// cli-progress ships no types. These are for the formatters of its public API.
declare module 'cli-progress' {
  interface FormatOptions {
    /** The line, with `{bar}`, `{percentage}`, `{value}`, `{total}` and any key of the payload. */
    format: string
    barsize: number
    barCompleteString: string
    barIncompleteString: string
    barGlue: string
    autopaddingChar: string
  }

  const library: {
    Format: {
      Formatter(
        options: FormatOptions,
        bar: { progress: number; value: number; total: number },
        payload: Record<string, string>,
      ): string
      TimeFormat(seconds: number, options: Pick<FormatOptions, 'autopaddingChar'>, roundTo: number): string
    }
  }
  export default library
}
