import type { Json } from '../events.js'
import {
  CONTAINER_TYPES,
  type Container,
  container,
  isContainer,
  isString,
  MAX_DEPTH,
  type Member,
  property,
  SCALAR_TYPES,
  type Scalar,
  scalar,
  string,
  type Value,
} from './value.js'

/** A value as events carry it: plain JSON where that is exact, else an object with a `$type`. */
export function toJson(value: Value): Json {
  if (!isContainer(value)) return scalarToJson(value)
  const { type, name, members } = value
  if (!name && type === 'array' && members.every(({ key }) => !key)) {
    return members.map((member) => toJson(member.value))
  }
  const plain = !name && type === 'object' && plainEntries(members)
  if (plain) return Object.fromEntries(plain)
  return {
    $type: type,
    ...(name && { name }),
    members: members.map((member) =>
      member.key ? [toJson(member.key), toJson(member.value)] : [toJson(member.value)],
    ),
  }
}

function scalarToJson({ type, text }: Scalar): Json {
  if (type === 'string') return text
  if (type === 'null') return null
  if (type === 'boolean') return text === 'true'
  if (type === 'number' && Number.isFinite(Number(text)) && String(Number(text)) === text) return Number(text)
  return { $type: type, text }
}

function plainEntries(members: Member[]): [string, Json][] | undefined {
  const keys = members.map(({ key }) => (isString(key) ? key.text : '$type'))
  if (keys.includes('$type') || new Set(keys).size < keys.length) return undefined
  return members.map((member, at) => [keys[at] ?? '', toJson(member.value)])
}

/** Any JSON gives a value, so a saved run needs no checking first. */
export function fromJson(json: Json, depth = 0): Value {
  if (typeof json === 'string') return string(json)
  if (typeof json === 'number') return scalar('number', String(json))
  if (typeof json === 'boolean') return scalar('boolean', String(json))
  if (!json) return scalar('null', 'null')
  return depth > MAX_DEPTH ? scalar('cut', '[Object]') : fromJsonObject(json, depth)
}

function fromJsonObject(json: Extract<Json, object>, depth: number): Value {
  const read = (part: Json) => fromJson(part, depth + 1)
  if (Array.isArray(json)) {
    const elements = json.map((element) => ({ value: read(element) }))
    return container('array', elements)
  }
  const { $type, text, name, members } = json
  if (SCALAR_TYPES.includes($type as Scalar['type']) && typeof text === 'string') {
    return scalar($type as Scalar['type'], text)
  }
  if (CONTAINER_TYPES.includes($type as Container['type']) && Array.isArray(members)) {
    const readMember = (member: Json): Member => {
      const [first = null, second] = Array.isArray(member) ? member : [member]
      return second === undefined ? { value: read(first) } : { key: read(first), value: read(second) }
    }
    return container(
      $type as Container['type'],
      members.map(readMember),
      typeof name === 'string' ? name : undefined,
    )
  }
  const properties = Object.keys(json).map((key) => property(key, read(json[key] ?? null)))
  return container('object', properties)
}
