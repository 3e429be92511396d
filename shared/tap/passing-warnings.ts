import { readFailure } from '../producers/read-failure.js'
import { nameOf } from './lex.js'
import type { Block } from './stage-types.js'
import { textsOf } from './yaml-block-text.js'

/** The YAML of a point that passed is not shown, unless it says `severity: warning`, as a linter's does. */
export function warningsIn(block: Block): string[] {
  if (!block.lines.some(({ body }) => body === 'severity: warning')) return []
  const first = readFailure({ name: nameOf(block.point) }, { blocks: textsOf(block), text: [] })
  return [first ?? {}, ...(first?.others ?? [])].flatMap(({ message, location }) => {
    const place = [location?.file, location?.line, location?.column].filter(Boolean).join(':')
    return message ? `${place}  ${message}`.trim().split('\n') : []
  })
}
