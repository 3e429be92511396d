import { asText, commentText, idOf, isFailure, isStructure } from './lex.js'
import type { Line, Stage, Token } from './stage-types.js'

const MAX_DOUBTFUL = 10_000

/**
 * Gives each line of TAP its depth. A level is four spaces, and at any other indentation the line is a
 * log. Two spaces or a tab count too, once a whole subtest has been seen that way, and in KTAP anything does.
 */
export class Nesting {
  readonly #next: Stage<Token>
  /** How far a subtest is indented in this document. */
  #step: 'unknown' | 'four' | 'any' = 'unknown'
  /** The indentation of each open level, when `#step` is `any`. */
  #indents = [0]
  #afterVersion = false
  #afterSubtestComment = false
  /** The document says it is TAP 13, and has had no `# Subtest` and no plan yet. */
  #seemsFlat = false
  /** The document's latest comment that is not indented. */
  #heading: Line | undefined
  /** Oddly indented lines, held until the next line at the margin shows whether they are a subtest or a log. */
  #doubtful: Token[] = []

  constructor(next: Stage<Token>) {
    this.#next = next
  }

  push(token: Token): void {
    if (this.#doubtful.length > 0 && this.#holdInDoubt(token)) return
    if (token.kind !== 'block' && isStructure(token)) this.#place(token)
    else this.#pass(token)
  }

  end(): void {
    this.#resolve(this.#isQuoted(undefined) ? 'quoted' : 'log')
  }

  #pass(token: Token): void {
    if (token.kind === 'comment' && token.indent === 0) this.#heading = token
    this.#next.push(token)
  }

  #place(line: Line): void {
    const isKtap = line.kind === 'version' && line.body[0] === 'K'
    if (line.kind === 'version' && line.indent === 0) {
      this.#step = 'unknown'
      this.#indents = [0]
      this.#seemsFlat = line.body.endsWith(' 13')
      this.#heading = undefined
    }
    if (isKtap) this.#step = 'any'

    if (this.#step === 'any') this.#next.push(this.#atAnyIndent(line))
    else if (line.aligned) {
      if (line.depth > 0) this.#step = 'four'
      this.#afterSubtestComment = line.kind === 'subtest'
      if (this.#afterSubtestComment || line.kind === 'plan') this.#seemsFlat = false
      this.#next.push(line)
    } else if (this.#step === 'unknown' && mayOpenSubtest(line)) this.#doubtful.push(line)
    else this.#next.push(asLog(line))
  }

  #atAnyIndent(line: Line): Line {
    const indents = this.#indents
    while ((indents.at(-1) ?? 0) > line.indent) indents.pop()
    if (indents.at(-1) !== line.indent) indents.push(line.indent)
    const depth = indents.length - 1
    // In KTAP, `# Subtest: a` follows the subtest's version line, inside it. TAP has it one level up, so it is moved.
    const namesItself = line.kind === 'subtest' && this.#afterVersion
    this.#afterVersion = line.kind === 'version' && depth > 0
    const kind = this.#afterVersion ? 'inner-version' : line.kind
    return { ...line, kind, aligned: true, depth: namesItself ? depth - 1 : depth }
  }

  /** Holds the token too, or decides on those that are held. False if the token is still to be read. */
  #holdInDoubt(token: Token): boolean {
    const ends = token.kind !== 'block' && token.indent === 0 && isStructure(token)
    if (!ends && this.#doubtful.length < MAX_DOUBTFUL) return this.#doubtful.push(token) > 0
    const closer = ends && token.kind === 'point' ? token : undefined
    if (ends && this.#isQuoted(closer)) this.#resolve('quoted')
    else if ((!ends || closer) && looksLikeSubtest(this.#doubtful, this.#afterSubtestComment))
      this.#resolve('subtest')
    else this.#resolve('log')
    return false
  }

  /**
   * Whether the held lines are another program's TAP, which a test has logged:
   *
   *    # runs the child
   *      TAP version 13
   *      not ok 1 on purpose
   *    ok 1 the child fails
   */
  #isQuoted(closer: Line | undefined): boolean {
    if (!this.#seemsFlat || !this.#heading || this.#doubtful[0]?.kind !== 'version') return false
    const name = closer?.body.replace(/^(?:not )?ok \d* */, '')
    return !name?.startsWith('- ') && name !== commentText(this.#heading)
  }

  #resolve(as: 'subtest' | 'log' | 'quoted'): void {
    if (as === 'subtest') this.#step = 'any'
    for (const token of this.#doubtful.splice(0)) {
      if (as === 'subtest') this.push(token)
      else if (token.kind === 'block') for (const line of token.lines) this.#next.push(asText(line))
      else if (as === 'quoted' && token.indent > 0) this.#next.push(asText(token))
      else if (isStructure(token) && token.aligned) this.push(token)
      else this.#pass(isStructure(token) ? asLog(token) : token)
    }
  }
}

function mayOpenSubtest(line: Line): boolean {
  if (line.indent !== 2 && line.indent !== 3 && line.plain[0] !== '\t') return false
  if (line.kind === 'point') return idOf(line) === 1 || /^(?:not )?ok - /.test(line.body)
  return line.kind === 'plan' || line.kind === 'version' || line.kind === 'subtest'
}

/**
 * Whether oddly indented lines are a subtest. Points with no plan, version or `# Subtest` line count only if one of
 * them failed: a subtest with no plan makes the run red, which passing logs must not do.
 */
function looksLikeSubtest(tokens: readonly Token[], tentative: boolean): boolean {
  const points = tokens.filter((token): token is Line => token.kind === 'point')
  const hasFrame = tokens.some(({ kind }) => kind === 'plan' || kind === 'version' || kind === 'subtest')
  if (hasFrame) return points.length > 0
  const inOrder = points.length > 1 && points.every((point, at) => idOf(point) === at + 1)
  return (tentative || inOrder) && points.some(isFailure)
}

const asLog = (line: Line): Line => ({ ...line, kind: line.kind === 'subtest' ? 'comment' : 'text' })
