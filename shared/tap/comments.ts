// What producers mean by their comments. Each pattern is matched against the text after `# `.

const anyOf = (...patterns: RegExp[]) => new RegExp(`^(?:${patterns.map(({ source }) => source).join('|')})`)

const TIME = /^(?:time=|duration_ms )([\d.]+)(m?s)?$/

/** A producer's own totals. We count for ourselves, so they are dropped. */
const TRAILER = anyOf(
  /(?:tests|suites|pass|fail|cancelled|skip|skipped|todo|success|failure):? +\d+$/,
  /(?:not )?ok(?: - \S+)?$/,
  /(?:time=|duration_ms )[\d.]+(?:m?s)?$/,
  /\{ total: \d+.*\}$/,
  /failed \d+ (?:of \d+ tests?|tests?|among .*)$/,
  /(?:still have \d+ known breakage|passed all (?:remaining )?\d+ test)\(s\)$/,
  /Looks like you failed \d+ tests? of \d+(?: run)?\.$/,
  /\S+: pass:\d+ fail:\d+ skip:\d+ total:\d+$/,
)

/** Remarks that name no group, and explain no failure before them. */
const REMARK = anyOf(
  /SKIP\b/,
  /Looks like you/,
  /bats warning:/,
  /(?:Seeded srand|random seed:)/,
  /End of .* tests$/,
  /\.{0,2}\/\S+:\d+:\d+$/,
)

const KNOWN_HEADING = anyOf(/TAP results for /, /Start of .* tests$/)

/** Signs of GLib, KUnit and kselftest, which explain a failure before its point. */
const DETAILS_FIRST = anyOf(
  /random seed: R\d/,
  /(?:[\w-]+:)?ERROR:\S+:\d+:/,
  /\w+: \w+ FAILED at /,
  /selftests: /,
)

const TODO_DETAILS = anyOf(/ *Failed (?:\(TODO\) )?test\b/, /Traceback \(/)

export const isTrailer = (text: string): boolean => TRAILER.test(text)
export const isRemark = (text: string): boolean => REMARK.test(text)
export const isKnownHeading = (text: string): boolean => KNOWN_HEADING.test(text)
export const endsHeading = (text: string): boolean => /^End of .* tests$/.test(text)
export const showsDetailsFirst = (text: string): boolean => DETAILS_FIRST.test(text)
export const opensTodoDetails = (text: string): boolean => TODO_DETAILS.test(text)

/** just-tap follows a heading, which ends in a colon, with the place of its test. */
export const followsHeading = (text: string, previous = ''): boolean =>
  previous.endsWith(':') && /^\.{0,2}\/\S+:\d+:\d+$/.test(text)

/** The milliseconds in `time=` or `duration_ms`. */
export function durationIn(text: string): number | undefined {
  const [, amount, unit] = TIME.exec(text) ?? []
  const duration = Number(amount) * (unit === 's' ? 1000 : 1)
  return Number.isFinite(duration) ? duration : undefined
}

/** A heading's name, less just-tap's colon, tapped's time, and the stock words of tap.py and GLib. */
export function readHeading(text: string): { name: string; duration: number | undefined } {
  const time = / \((\d{1,9})ms\)$/.exec(text)
  const name = (time ? text.slice(0, time.index) : text).trim()
  return {
    name: name.replace(/(?<=.):$/, '').replace(/^TAP results for (.+)|^Start of (.+) tests$/, '$1$2'),
    duration: time ? Number(time[1]) : undefined,
  }
}
