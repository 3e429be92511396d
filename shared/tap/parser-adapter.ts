import { lineTypes, Parser, type Plan, type Result } from 'tap-parser'

// All that we know about tap-parser's insides is in this file, and parser-adapter.test.ts pins it.

export interface ParsedPoint {
  ok: boolean
  name: string
  directive: 'skip' | 'todo' | undefined
  reason: string | undefined
  duration: number | undefined
  /** It stood before its subtest, which was in braces. */
  opener: boolean
}

interface ParserListener {
  /** `opener` is the point before a subtest in braces. It comes again through `point`. */
  open(name: string, opener: ParsedPoint | undefined): void
  close(): void
  point(point: ParsedPoint): void
  plan(start: number, end: number, comment: string): void
  pragma(key: string, on: boolean): void
}

const INDENT = '    '
/** Characters that tap-parser would misread are swapped for Unicode noncharacters, and back again afterwards. */
const STAND_INS: Record<string, string> = {
  '\u2028': '\ufdd0',
  '\u2029': '\ufdd1',
  '#': '\ufdd2',
  '{': '\ufdd3',
}
const ORIGINALS = Object.fromEntries(
  Object.entries(STAND_INS).map(([original, standIn]) => [standIn, original]),
)
const LINE_SEPARATOR = /[\u2028\u2029]/g
// The patterns that hold this are made when a line needs them, since Unicode's classes are slow to set up.
const WORD_END = String.raw`(?![\p{L}\p{N}_]|[-'./][\p{L}\p{N}])`
const DIRECTIVE = String.raw`\s#\s*(?:skip|todo)${WORD_END}`
/** A `#` that starts no directive: it is joined to other text, ends the line, or only looks like one. */
const plainHash = (word: string) =>
  String.raw`(?<=\s)#(?:(?!\s|${word}(?![^\s:(])|time=)|(?=\s+(?:skip|todo))(?!\s+${word}${WORD_END}))`
const PLAIN_HASH = { ok: plainHash('(?:skip(?:ped|ping|s)?|todo)'), notOk: plainHash('(?:skip|todo)') }
/** The `(bob)` of `# TODO(bob) later`. */
const SIGNED_DIRECTIVE = /(?<=\s#\s{0,9}(?:skip|todo))\([^()]*\)/i
const SPECIAL = /[#{\u2028\u2029]/
const NEEDS_PARSER = /[\\#{\u2028\u2029]/
export const BEFORE_NAME = /^(?:not )?ok(?: \d+(?= |$))?(?: -(?= ))?/
const STAND_IN = /[\ufdd0-\ufdd3]/
/** A `{` that ends the point, or stands between its name and a directive. */
const FINAL_BRACE = /\{(?=$|\s+#\s*(?:time=\S+$|todo|skip))/gi

const hide = (text: string, what: RegExp) => text.replace(what, (found) => STAND_INS[found] ?? found)
const restore = (text: string) =>
  STAND_IN.test(text) ? Array.from(text, (character) => ORIGINALS[character] ?? character).join('') : text

export const unescapeText = (text: string): string =>
  text.includes('\\') ? text.replace(/\\([\\#])/g, '$1') : text

/** Whether a point has SKIP or TODO as a whole word. `# Todos` is part of its name. */
export const hasDirective = (point: string): boolean =>
  point.includes('#') && new RegExp(DIRECTIVE, 'iu').test(point)

export const endsInBrace = (point: string): boolean => point.includes('{') && point.search(FINAL_BRACE) >= 0

export function matchesLine(type: 'plan' | 'pragma', body: string): boolean {
  return lineTypes[type].test(`${hide(body, LINE_SEPARATOR)}\n`)
}

/** One document's tap-parser. It is given whole lines of TAP only, and answers at once. */
export class ParserAdapter {
  readonly #listener: ParserListener
  readonly #parsers: Parser[] = []
  #announcement: string | undefined

  constructor(listener: ParserListener) {
    this.#listener = listener
    this.#follow(new Parser())
  }

  line(depth: number, body: string): void {
    this.#parse(depth, hide(body, LINE_SEPARATOR))
  }

  /** A `# Subtest` comment. The parser needs it only if a subtest follows, and mostly none does. */
  announce(depth: number, body: string): void {
    if (depth > this.#depth) this.line(depth, body)
    else if (depth === this.#depth) this.#announcement = body
  }

  /** A point that opens braces is held by the parser until they close. Any other is released now. */
  point(depth: number, body: string, opensBraces: boolean): void {
    if (depth === this.#depth && !opensBraces && !NEEDS_PARSER.test(body)) {
      this.#plainPoint(body)
      return
    }
    let safe = SPECIAL.test(body) ? withPlainTextHidden(body) : body
    if (opensBraces !== endsInBrace(safe)) safe = opensBraces ? `${safe} {` : hide(safe, FINAL_BRACE)
    if (depth > this.#depth) this.#parse(depth, safe)
    else this.#parsePoint(depth, `${safe}\n`)
    if (!opensBraces) this.#parsers[depth]?.emitResult()
  }

  get #depth(): number {
    return this.#parsers.length - 1
  }

  /** Straight to the parser of that depth: the ones above it would only pass the line down. */
  #parse(depth: number, body: string): void {
    const nearest = Math.min(depth, this.#depth)
    const parser = this.#parsers[nearest]
    if (this.#announcement && depth > nearest) parser?.parse(`${hide(this.#announcement, LINE_SEPARATOR)}\n`)
    this.#announcement = undefined
    parser?.parse(`${INDENT.repeat(depth - nearest)}${body}\n`)
  }

  /** The hot path. With no directive, escape or brace in it, a point is only a name after its number. */
  #plainPoint(body: string): void {
    const name = body.replace(BEFORE_NAME, '').trim()
    this.#announcement = undefined
    this.#listener.point({
      ok: body[0] === 'o',
      name,
      directive: undefined,
      reason: undefined,
      duration: undefined,
      opener: false,
    })
  }

  /**
   * Skips the parser's search for the kind of line. The point's number is blanked, or the parser would keep every
   * point in memory to check the numbers, which we do ourselves.
   */
  #parsePoint(depth: number, line: string): void {
    const match = lineTypes.testPoint.exec(line)
    if (!match) return
    match[2] = ''
    this.#announcement = undefined
    this.#parsers[depth]?.parseTestPoint(match, line)
  }

  #follow(parser: Parser): void {
    const listener = this.#listener
    this.#parsers.push(parser)
    parser.on('assert', (result: Result) => {
      forget(parser)
      listener.point(pointOf(result))
    })
    parser.on('plan', ({ start, end, comment }: Plan) => {
      if (!parser.syntheticPlan) listener.plan(start, end, restore(comment))
    })
    parser.on('pragma', (key: string, on: boolean) => listener.pragma(key, on))
    parser.on('child', (child: Parser) => {
      // Nothing reads the lines that a child passes up.
      child.removeAllListeners('line')
      this.#follow(child)
      child.on('complete', () => {
        this.#parsers.pop()
        listener.close()
      })
      const opener = child.buffered && child.closingTestPoint ? pointOf(child.closingTestPoint) : undefined
      listener.open(opener?.name ?? unescapeText(restore(child.name)), opener)
    })
  }
}

function withPlainTextHidden(point: string): string {
  const text = hide(point, LINE_SEPARATOR).replace(SIGNED_DIRECTIVE, '')
  return hide(text, new RegExp(point[0] === 'o' ? PLAIN_HASH.ok : PLAIN_HASH.notOk, 'giu'))
}

/** The parser keeps lists for a summary that we never ask for. */
function forget(parser: Parser): void {
  if (parser.comments.length > 0) parser.comments = []
  if (parser.failures.length > 0) parser.failures = []
  if (parser.skips.length > 0) parser.skips = []
  if (parser.todos.length > 0) parser.todos = []
  // tap-parser ignores the lines after a plan that follows points. With its count at 0, it reads on.
  parser.count = 0
}

function pointOf({ ok, name, skip, todo, time, buffered }: Result): ParsedPoint {
  const said = skip || todo
  return {
    ok,
    name: restore(name),
    directive: skip ? 'skip' : todo ? 'todo' : undefined,
    reason: (typeof said === 'string' && restore(said).replace(/^(?::|-$) */, '')) || undefined,
    duration: time !== null && Number.isFinite(time) ? time : undefined,
    opener: buffered,
  }
}
