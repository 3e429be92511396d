/** Bounds on the input, all far above real use. docs/verdicts.md lists them for users. */
export const LIMITS = {
  /** Characters in a line of TAP. The middle of a longer one is cut. */
  line: 4_000_000,
  /** Characters in a line of saved events, which holds a whole failure. */
  savedLine: 200_000_000,
  /** Characters and lines in the details of one test. The rest is cut. */
  details: 10_000_000,
  detailLines: 200_000,
  /** Characters in one field that the YAML parser is given. A larger one is shown as text. */
  yamlField: 500_000,
  /** Values that YAML aliases may repeat in one field. */
  aliasedValues: 10_000,
  /** Levels of subtests. A deeper stream is refused. */
  nesting: 200,
  /** Characters of a line that are searched for a wrapper's message, or kept to explain why a program died. */
  wrapperLine: 2000,
  /**
   * Lines held behind a prefix such as `web: `, until it is clear whether a wrapper wrote it or it is part of a log.
   */
  heldLines: 1000,
  /** Prefixes with no TAP behind them whose last lines are kept. */
  unprovenPrefixes: 500,
} as const
