import { isDeepStrictEqual, types } from 'node:util'
import { classOf, type NameClass, numberNamesakes } from './class-names.js'
import { opaque, readPrimitive } from './primitives.js'
import {
  bytes,
  container,
  date,
  holes,
  MAX_DEPTH,
  type Member,
  mapProperty,
  property,
  scalar,
  string,
  type Value,
} from './value.js'

/** Shared references can make a small value unfold into a huge one. */
const MAX_CONTAINERS = 200_000
const STANDARD_ERROR = /^(?:Aggregate|Eval|Range|Reference|Syntax|Type|URI)?Error$/

/** Takes a snapshot of a JavaScript value. Each part remembers the live value that it stands for. */
export const fromLive = (root: unknown): Value => snapshot(root)

/** Snapshots that also keep what only a strict comparison sees, such as two classes of one name. */
export function fromLivePair(expected: unknown, actual: unknown): [Value, Value] {
  const nameClass = numberNamesakes()
  return [snapshot(expected, nameClass), snapshot(actual, nameClass)]
}

function snapshot(root: unknown, strictName?: NameClass): Value {
  const ancestors = new Map<object, number>()
  const nameOf = (live: object, name = classOf(live)) => strictName?.(live, name) ?? name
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
      if (types.isArgumentsObject(live)) return container('object', propertiesOf(live), 'Arguments')
      if (Object.getPrototypeOf(live) === Object.prototype) return container('object', propertiesOf(live))
      if (types.isNativeError(live) || live instanceof Error) return readError(live)
      const name = nameOf(live)
      return (
        readCollection(live, name) ?? readWrapper(live, name) ?? container('object', propertiesOf(live), name)
      )
    } catch {
      return opaque('text', '[unreadable]', live)
    } finally {
      ancestors.delete(live)
    }
  }

  function readCollection(live: object, name: string): Value | undefined {
    const elements = (values: Iterable<unknown>) =>
      Array.from(values, (value): Member => ({ value: read(value) }))
    if (Array.isArray(live))
      return container('array', elementsOf(live).concat(propertiesOf(live, isIndex)), name)
    if (types.isSet(live)) return container('Set', elements(live).concat(propertiesOf(live)), name)
    // Headers is recognised by its class name, since touching the global `Headers` would load all of fetch.
    if (types.isMap(live) || (classOf(live) === 'Headers' && Symbol.iterator in live)) {
      const entries = Array.from(
        live as Iterable<[unknown, unknown]>,
        ([key, value]): Member => ({
          key: read(key),
          value: read(value),
        }),
      )
      return container(
        'Map',
        types.isMap(live) ? entries.concat(propertiesOf(live).map(mapProperty)) : entries,
        name,
      )
    }
    if (types.isTypedArray(live)) {
      const members = Buffer.isBuffer(live) ? bytes(live).members : elements(live)
      // Listing a typed array's keys is slow. If it equals a fresh view of itself, it has no extra properties to list.
      const bare = isDeepStrictEqual(live, live.subarray())
      return container('array', bare ? members : members.concat(propertiesOf(live, isIndex)), name)
    }
    const memory = types.isDataView(live)
      ? new Uint8Array(live.buffer, live.byteOffset, live.byteLength)
      : types.isAnyArrayBuffer(live) && new Uint8Array(live)
    return memory ? container('array', bytes(memory).members.concat(propertiesOf(live)), name) : undefined
  }

  /** An array's elements and holes. It walks the keys, so that a huge sparse array is cheap. */
  function elementsOf(live: unknown[]): Member[] {
    const members: Member[] = []
    let next = 0
    for (const key of Object.keys(live)) {
      if (!isIndex(key)) break
      if (Number(key) > next) members.push(...holes(Number(key) - next))
      members.push({ value: readProperty(live, key) })
      next = Number(key) + 1
    }
    members.push(...holes(live.length - next))
    return members
  }

  /** An object that stands for one inner value, and may have properties besides. */
  function readWrapper(live: object, name: string): Value | undefined {
    const wrap = (inner: Value, own = propertiesOf(live)) =>
      own.length === 0 && inner.type === name
        ? inner
        : container('object', [hidden('value', inner), ...own], name)
    if (types.isDate(live)) return wrap(date(live))
    if (types.isRegExp(live)) {
      const position = live.lastIndex === 0 ? [] : [hidden('lastIndex', read(live.lastIndex))]
      return wrap(scalar('RegExp', `/${live.source}/${live.flags}`), [...position, ...propertiesOf(live)])
    }
    if (types.isBoxedPrimitive(live))
      return wrap(
        read(live.valueOf()),
        propertiesOf(live, types.isStringObject(live) ? isIndexOf(live) : undefined),
      )
    if (live instanceof URL || live instanceof URLSearchParams)
      return container('object', [hidden('text', string(String(live))), ...propertiesOf(live)], name)
    // A cryptographic key is compared, but never printed.
    if (types.isKeyObject(live))
      return wrap(opaque('text', '[hidden]', JSON.stringify(live.export({ format: 'jwk' }))))
    const sealed =
      types.isPromise(live) || types.isWeakMap(live) || types.isWeakSet(live) || types.isCryptoKey(live)
    return sealed ? opaque('text', `[${name}]`, live) : undefined
  }

  function readError(error: Error): Value {
    const standard = STANDARD_ERROR.test(error.name) && !Object.hasOwn(error, 'name')
    const name = nameOf(error, standard ? classOf(error) : String(error.name))
    const message = property('message', read(error.message))
    const inner = ['cause', 'errors']
      .filter((key) => key in error && !isEnumerable(error, key))
      .map((key) => (strictName ? hidden : property)(key, readProperty(error, key)))
    const leftOut = strictName ? ['message'] : ['message', 'name', 'stack']
    return container(
      'object',
      [message, ...inner, ...propertiesOf(error, (key) => leftOut.includes(key))],
      name,
    )
  }

  function propertiesOf(live: object, leaveOut?: (key: string) => boolean): Member[] {
    const keys = leaveOut ? Object.keys(live).filter((key) => !leaveOut(key)) : Object.keys(live)
    const symbols = Object.getOwnPropertySymbols(live).filter((key) => isEnumerable(live, key))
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

/** A member that is no property, such as a RegExp's `lastIndex`. Its key is no string, so no real property can equal it. */
const hidden = (key: string, value: Value): Member => ({ key: scalar('text', key), value })

const isEnumerable = (live: object, key: PropertyKey) => Object.prototype.propertyIsEnumerable.call(live, key)

const isIndex = (key: string) => /^(?:0|[1-9]\d*)$/.test(key) && Number(key) < 2 ** 32 - 1

const isIndexOf = (text: { length: number }) => (key: string) => isIndex(key) && Number(key) < text.length
