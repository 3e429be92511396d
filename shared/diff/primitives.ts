import { type Scalar, scalar, string, type Value } from './value.js'

export function readPrimitive(live: unknown): Value {
  switch (typeof live) {
    case 'string':
      return string(live)
    case 'number':
      return scalar('number', Object.is(live, -0) ? '-0' : String(live))
    case 'bigint':
      return scalar('bigint', `${live}n`)
    case 'boolean':
      return scalar('boolean', String(live))
    case 'symbol':
      return opaque('symbol', live.toString(), live)
    case 'function':
      return opaque('function', live.name ? `[Function: ${live.name}]` : '[Function (anonymous)]', live)
    default:
      return live === null ? scalar('null', 'null') : scalar('undefined', 'undefined')
  }
}

/** A value that is compared by what it is, and not by how it prints. */
export const opaque = (type: Scalar['type'], text: string, identity: unknown): Value => ({
  type,
  text,
  identity,
})
