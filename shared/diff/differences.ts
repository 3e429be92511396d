import type { Delta } from './compare.js'
import { printInline, printKey } from './print.js'
import { type Container, isMapProperty, type Value } from './value.js'

/** One step down: by key, by index, or for a Set to the member itself. */
export interface PathStep {
  within: Container['type']
  part: Delta
}

export interface Difference {
  steps: PathStep[]
  part: Exclude<Delta, { kind: 'inside' }>
}

/** The leaves of a comparison that are not the same, in the order in which they apply. */
export function differencesOf(root: Delta, limit = Infinity): Difference[] {
  const found: Difference[] = []
  function walk(part: Delta, steps: PathStep[]): void {
    if (part.kind !== 'inside') found.push({ steps, part })
    else {
      for (const inner of part.parts) {
        if (inner.kind !== 'same' && found.length < limit)
          walk(inner, [...steps, { within: part.actual.type, part: inner }])
      }
    }
  }
  if (root.kind !== 'same') walk(root, [])
  return found
}

/** A path as it would be written in JavaScript. The members of a Set have none of their own. */
export function printPath(steps: PathStep[], start = ''): string {
  const rest = steps
    .map(({ within, part: { key, index } }) => {
      if (!key) return index === undefined ? '' : `[${index}]`
      if (isMapProperty(key)) return printShort(key)
      if (within === 'Map') return `.get(${printShort(key)})`
      const isName = key.type === 'string' || key.type === 'text'
      return isName && /^[A-Za-z_$]/.test(printKey(key)) ? `.${printKey(key)}` : `[${printShort(key)}]`
    })
    .join('')
  return start ? start + rest : rest.replace(/^\.(?!get\()/, '')
}

const printShort = (key: Value) => printInline(key, 40) ?? '...'
