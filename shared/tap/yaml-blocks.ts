import { idOf, isFailure, isStructure } from './lex.js'
import { type BlockEnd, OpenYamlBlock } from './open-yaml-block.js'
import type { Block, Line, Stage, Token } from './stage-types.js'

/** Finds what is indented under a point. YAML is handed on as one `Block`, and a failure's plain text as details. */
export class YamlBlocks {
  readonly #next: Stage<Token>
  /** The latest point at each indentation. */
  readonly #points: Line[] = []
  /** The point that details would belong to. */
  #owner: Line | undefined
  /**
   * Whether indented text is still the point's: a log or YAML ends that. `bullets` are lines such as `* a log`,
   * which YAML may still follow.
   */
  #text: 'possible' | 'open' | 'bullets' | 'over' = 'over'
  #block: OpenYamlBlock | undefined
  /** Lines that turned out to be no part of a block, and must be read again. Last first. */
  readonly #unread: Line[] = []

  constructor(next: Stage<Token>) {
    this.#next = next
  }

  get open(): boolean {
    return !!this.#block
  }

  /** The open block holds lines that look like TAP, so its `...` may never come. */
  get inDoubt(): boolean {
    return !!this.#block?.inDoubt
  }

  /** What has come of the open block. */
  get soFar(): Block | undefined {
    return this.#block?.soFar
  }

  push(line: Line): void {
    this.#read(line)
    this.#readAgain()
  }

  end(): void {
    while (this.#block) {
      this.#close(this.#block.abandon())
      this.#readAgain()
    }
  }

  #readAgain(): void {
    while (this.#unread.length > 0) this.#read(this.#unread.pop() as Line)
  }

  #read(line: Line): void {
    if (this.#block) {
      const end = this.#block.take(line)
      if (end) this.#close(end)
    } else if (!this.#takeDetail(line)) {
      this.#follow(line)
      this.#next.push(line)
    }
  }

  #takeDetail(line: Line): boolean {
    const owner = this.#owner
    if (!owner || line.indent <= owner.indent || line.kind === 'blank') return false
    if (line.kind === 'yaml' && this.#text !== 'open') {
      this.#text = 'over'
      this.#block = new OpenYamlBlock(owner, line, (point) => this.#isNext(point))
      return true
    }
    const continues = this.#text === 'open' || this.#text === 'bullets'
    if (
      continues ? line.kind === 'subtest' : this.#text === 'over' || line.kind !== 'text' || !isFailure(owner)
    )
      return false
    if (!continues) this.#text = line.body.startsWith('* ') ? 'bullets' : 'open'
    this.#next.push({ ...line, kind: 'detail' })
    return true
  }

  #follow(line: Line): void {
    if (line.kind === 'point') {
      if (line.indent < this.#points.length - 1) this.#points.length = line.indent + 1
      this.#owner = this.#points[line.indent] = line
      this.#text = 'possible'
    } else if (isStructure(line) && line.aligned) this.#owner = undefined
    else if (line.kind === '}') this.#owner = this.#points[line.indent] ?? this.#owner
    else if (line.kind !== 'blank' && line.kind !== 'comment') this.#text = 'over'
  }

  #isNext(point: Line): boolean {
    const before = this.#points[point.indent]
    const last = before ? idOf(before) : 0
    return last !== undefined && idOf(point) === last + 1
  }

  #close({ tokens, unread }: BlockEnd): void {
    this.#block = undefined
    for (const token of tokens) this.#next.push(token)
    for (const line of unread.toReversed()) this.#unread.push(line)
  }
}
