import type { Variant } from '../../../shared/causes/cause.js'
import type { Finding } from '../../../shared/causes/findings.js'
import { legendOf } from '../../../shared/diff/format.js'
import { wrap } from '../../../shared/terminal/width.js'
import { indented, type Page } from '../page.js'
import { beside } from './titles.js'

/** How to print the tests of one cause. */
interface RowParts {
  titlesOf(findings: readonly Finding[]): string[]
  detailsOf(variant: Variant): { remark: string; lines: string[] }
}

/** Each variant's tests, with its own details beside or under them. The diffs' legend is left to the caller. */
export function testRows(
  variants: readonly Variant[],
  { titlesOf, detailsOf }: RowParts,
  page: Page,
): { rows: string[]; needsLegend: boolean } {
  const rows: string[] = []
  let needsLegend = false
  let wasTall = false
  for (const variant of variants) {
    const { remark, lines } = detailsOf(variant)
    const titles = titlesOf(variant.findings)
    const opensWithLegend = lines[0] === legendOf(page) && !lines[1]
    const details = opensWithLegend ? lines.slice(2) : lines
    needsLegend ||= opensWithLegend
    const sharesDetails = variant.findings.length > 1 && (!!remark || details.length > 0)
    const isTall = sharesDetails || details.length > 2
    if ((isTall || wasTall) && rows.length > 0) rows.push('')
    wasTall = isTall
    const { columns } = page.terminal
    const head = !remark
      ? titles
      : sharesDetails
        ? [...titles, ...indented(wrap(remark, columns && columns - 4))]
        : beside(titles.join('\n'), remark, page, 2)
    for (const line of head) rows.push(line)
    for (const line of indented(details)) rows.push(line)
  }
  return { rows, needsLegend }
}
