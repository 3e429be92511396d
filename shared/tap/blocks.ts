import { fails, idOf, isStructure } from './lex.js'
import { type BlockEnd, OpenBlock } from './open-block.js'
import type { Line, Token } from './types.js'

/** Finds what is indented under a point: its YAML, which it lifts off whole, or a failure's plain text. */
export class Blocks {
  readonly #next: (token: Token) => void
  /** The latest point at each indentation. */
  readonly #points: Line[] = []
  /** The point that details would belong to. */
  #owner: Line | undefined
  /** After a log or YAML, indented text is no longer the point's. `bullets` are logs that YAML may follow. */
  #text: 'possible' | 'open' | 'bullets' | 'over' = 'over'
  #block: OpenBlock | undefined
  /** Lines that a block gave back, last first. */
  readonly #unread: Line[] = []

  constructor(next: (token: Token) => void) {
    this.#next = next
  }

  get open(): boolean {
    return !!this.#block
  }

  /** The open block has taken in what may be the rest of the document. */
  get inDoubt(): boolean {
    return !!this.#block?.inDoubt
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
      this.#next(line)
    }
  }

  #takeDetail(line: Line): boolean {
    const owner = this.#owner
    if (!owner || line.indent <= owner.indent || line.kind === 'blank') return false
    if (line.kind === 'yaml' && this.#text !== 'open') {
      this.#text = 'over'
      this.#block = new OpenBlock(owner, line, (point) => this.#isNext(point))
      return true
    }
    const continues = this.#text === 'open' || this.#text === 'bullets'
    if (continues ? line.kind === 'subtest' : this.#text === 'over' || line.kind !== 'text' || !fails(owner))
      return false
    if (!continues) this.#text = line.body.startsWith('* ') ? 'bullets' : 'open'
    this.#next({ ...line, kind: 'detail' })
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
    for (const token of tokens) this.#next(token)
    for (const line of unread.toReversed()) this.#unread.push(line)
  }
}
