// What any runner's report has in common with the others. No report is parsed: these only say that there was one.

const THINGS = '(?:(?:test|spec|example|assertion|scenario|check|suite|file|case)s? )*'
/** A count stands by itself, as in `3 passed, 1 failed`. That is not so in a name, such as `retries 3 failed jobs`. */
const BEFORE = '(?:^|[:,;|(\\[=./✔✓✖✗✘×ℹ#*]|\\b(?:tests?|files|suites|with|and)|  ) *'
const AFTER = '(?= *(?:$|[,;|()\\]=.!/\\d]|in \\d|out of |and ))'

const counted = (after: string, before: string) =>
  new RegExp(`${BEFORE}(?:[1-9]\\d* ${THINGS}(?:${after})|(?:${before}) *[:=]? *[1-9]\\d*)${AFTER}`, 'i')

const SOME_PASSED = [
  counted('pass(?:ed|ing|es)?', 'pass(?:ed|ing|es)?'),
  // 3 specs, 0 failures    Tests run: 3, Failures: 0    Ran 3 tests in 0.1s    Executed 3 of 3 SUCCESS    OK (3 tests)
  /\b[1-9]\d* (?:test|spec|example|run|assertion)s?,.{0,40}\b0 fail|\b(?:Tests run:|Executed) [1-9]|^(?:Ran|OK \()\D{0,5}[1-9]\d* (?:test|spec)/,
  /\b(?:all|[1-9]\d*) (?:\d+ )?(?:test|spec)s? (?:have |were )?(?:pass(?:ed)?|succeeded|successful|complete)\b/i,
  // Go's line for a package, and the line of jest and others for a file.
  /^ok +\t|^ ?PASS\b/,
]
/** A task runner may keep the output of a task that passed to itself. */
const TASK_PASSED = /\bSuccessfully ran targets? .*\btest/
const FROM_CACHE = /\bcache hit, replaying\b|\[(?:local cache|remote cache|existing outputs match the cache)/

const SOME_FAILED = [
  counted('fail(?:ed|ing|ures?|s)?|errors?|errored', 'fail(?:ed|ing|ures?|s)?|errors'),
  /(?:^|: +)\W{0,4}FAIL(?:ED|URES?)?\b|\(\d+ FAILED\)|^\s*not ok\b|\b(?:tests?|specs?) failed[.!]*$/,
  // A linter that has only warnings may start its last line with a cross too.
  /^\s*[✖✗✘×✕] (?!\d+ problems? \(0 errors)/,
]
/** The line of one test that passed, whose name may say anything. */
const ONE_PASSED = /^\s*(?:\S+: +)?[✔✓√] (?!\d| nx run )/
/** A home-made runner may print only such lines. A build prints one or two. */
const ENOUGH_TICKS = 3
const MAX_LINE = 500

/** Looks through a command's own output for signs that tests passed or failed. */
export class TestSigns {
  /** There are totals in which tests passed. */
  hasTotals = false
  hasPassed = false
  /** A task runner has printed a task's output again, in place of running it. */
  isFromCache = false
  /** The first line which says that something failed. */
  failure: string | undefined
  #ticks = 0

  /** Takes a line without its colours. */
  observe(whole: string): void {
    const line = whole.slice(0, MAX_LINE).trimEnd()
    const isTick = ONE_PASSED.test(line)
    if (isTick && ++this.#ticks >= ENOUGH_TICKS) this.hasPassed = true
    if (!line || isTick) return
    if (!this.failure && SOME_FAILED.some((sign) => sign.test(line))) this.failure = line.trim()
    this.isFromCache ||= FROM_CACHE.test(line)
    this.hasTotals ||= SOME_PASSED.some((sign) => sign.test(line))
    this.hasPassed ||= this.hasTotals || TASK_PASSED.test(line)
  }
}
