import { types } from 'node:util'
import {
  bytes,
  container,
  date,
  MAX_DEPTH,
  type Member,
  property,
  scalar,
  string,
  type Value,
} from './value.js'

/** Shared references can make a small value unfold into a huge one. */
const MAX_CONTAINERS = 200_000

/** Takes a snapshot of a JavaScript value. Each part remembers the live value that it stands for. */
export function fromLive(root: unknown): Value {
  const ancestors = new Map<object, number>()
  let containers = 0

  function read(live: unknown): Value {
    const value = typeof live === 'object' && live !== null ? readObject(live) : readPrimitive(live)
    value.live = live
    return value
  }

  function readObject(live: object): Value {
    const depth = ancestors.get(live)
    if (depth !== undefined) return { ...scalar('circular', '[Circular]'), identity: depth }
    if (ancestors.size >= MAX_DEPTH || ++containers > MAX_CONTAINERS) return opaque('cut', '[Object]', live)
    ancestors.set(live, ancestors.size)
    try {
      const isPlain = Object.getPrototypeOf(live) === Object.prototype
      return (!isPlain && readBuiltIn(live)) || container('object', propertiesOf(live), classOf(live))
    } catch {
      return opaque('text', '[unreadable]', live)
    } finally {
      ancestors.delete(live)
    }
  }

  function readBuiltIn(live: object): Value | undefined {
    const name = classOf(live)
    const elements = (values: Iterable<unknown>) => Array.from(values, (value) => ({ value: read(value) }))
    if (Array.isArray(live))
      return container('array', [...elements(live), ...propertiesOf(live, isIndex)], name)
    if (types.isDate(live)) return date(live)
    if (types.isRegExp(live)) return scalar('RegExp', String(live))
    if (types.isSet(live)) return container('Set', elements(live), name)
    // By its name, since touching the global Headers would load all of fetch.
    if (types.isMap(live) || (name === 'Headers' && Symbol.iterator in live)) {
      const members = Array.from(live as Iterable<[unknown, unknown]>, ([key, value]) => ({
        key: read(key),
        value: read(value),
      }))
      return container('Map', members, name)
    }
    if (Buffer.isBuffer(live)) return bytes(live)
    if (types.isTypedArray(live)) return container('array', elements(live), name)
    if (types.isAnyArrayBuffer(live)) return container('array', elements(new Uint8Array(live)), name)
    if (types.isDataView(live)) {
      return container('array', elements(new Uint8Array(live.buffer, live.byteOffset, live.byteLength)), name)
    }
    if (types.isBoxedPrimitive(live))
      return container('object', [property('value', read(live.valueOf()))], name)
    if (types.isNativeError(live) || live instanceof Error) return readError(live)
    if (live instanceof URL || live instanceof URLSearchParams) {
      return container('object', [property('text', string(String(live)))], name)
    }
    if (types.isPromise(live) || types.isWeakMap(live) || types.isWeakSet(live)) {
      return opaque('text', `[${name}]`, live)
    }
    return undefined
  }

  function readError(error: Error): Value {
    const hidden = ['message', 'cause', 'errors'].filter((key) => key === 'message' || key in error)
    const members = hidden.map((key) => property(key, read(Reflect.get(error, key))))
    const rest = propertiesOf(error, (key) => hidden.includes(key) || key === 'stack' || key === 'name')
    return container(
      'object',
      [...members, ...rest],
      error.name === 'Error' ? classOf(error) : String(error.name),
    )
  }

  function propertiesOf(live: object, leaveOut?: (key: string) => boolean): Member[] {
    const keys = leaveOut ? Object.keys(live).filter((key) => !leaveOut(key)) : Object.keys(live)
    const symbols = Object.getOwnPropertySymbols(live).filter((key) =>
      Object.prototype.propertyIsEnumerable.call(live, key),
    )
    return [...keys, ...symbols].map((key) => ({ key: read(key), value: readProperty(live, key) }))
  }

  function readProperty(live: object, key: PropertyKey): Value {
    try {
      return read(Reflect.get(live, key))
    } catch {
      return scalar('text', '[getter threw]')
    }
  }

  return read(root)
}

function readPrimitive(live: unknown): Value {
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

const opaque = (type: 'symbol' | 'function' | 'cut' | 'text', text: string, identity: unknown): Value => ({
  type,
  text,
  identity,
})

const isIndex = (key: string) => /^\d+$/.test(key)

function classOf(live: object): string {
  const prototype = Object.getPrototypeOf(live)
  return prototype === null ? '[Object: null prototype]' : String(prototype.constructor?.name ?? '')
}
