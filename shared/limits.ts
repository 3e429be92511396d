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
} as const
