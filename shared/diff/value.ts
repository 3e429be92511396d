/** One model for values, whether they are live, or were read from YAML or from printed text. */
export type Value = Scalar | Container

export const SCALAR_TYPES = [
  'string',
  'number',
  'bigint',
  'boolean',
  'null',
  'undefined',
  'symbol',
  'function',
  'Date',
  'RegExp',
  'circular',
  /** A part that the printer left out, such as `[Object]`. */
  'cut',
  /** Printed text of no known type. */
  'text',
] as const

export const CONTAINER_TYPES = ['object', 'array', 'Map', 'Set'] as const

export interface Scalar {
  type: (typeof SCALAR_TYPES)[number]
  /** A string's content; for any other type, how it is printed. */
  text: string
  /** Tells apart live values that print the same, such as two functions of one name. */
  identity?: unknown
  /** The JavaScript value, if this was made from one and not read from text. */
  live?: unknown
}

export interface Container {
  type: (typeof CONTAINER_TYPES)[number]
  /** The class, unless it is the plain one for the type. */
  name?: string
  members: Member[]
  live?: unknown
}

/** Elements of arrays and Sets have no key. */
export interface Member {
  key?: Value
  value: Value
}

/** Values are walked by recursion, so their depth is bounded wherever they are made. */
export const MAX_DEPTH = 200

export const scalar = (type: Scalar['type'], text: string): Scalar => ({ type, text })

export const string = (text: string): Scalar => scalar('string', text)

export const property = (key: string, value: Value): Member => ({ key: string(key), value })

const PLAIN_NAMES = { object: 'Object', array: 'Array', Map: 'Map', Set: 'Set' }

export function container(type: Container['type'], members: Member[], name?: string): Container {
  return name && name !== PLAIN_NAMES[type] ? { type, name, members } : { type, members }
}

export const isContainer = (value: Value): value is Container => 'members' in value

export const isString = (value: Value | undefined): value is Scalar & { type: 'string' } =>
  value?.type === 'string'

export function date(time: Date): Scalar {
  return scalar('Date', Number.isNaN(time.getTime()) ? 'Invalid Date' : time.toISOString())
}

export function bytes(values: Iterable<number>): Container {
  // A large buffer would otherwise be millions of objects.
  const shared: Member[] = []
  const memberOf = (byte: number) => {
    shared[byte] ??= { value: scalar('number', String(byte)) }
    return shared[byte]
  }
  return container('array', Array.from(values, memberOf), 'Buffer')
}

/** A longer run of holes in an array is one member. */
const MAX_SINGLE_HOLES = 8

export function holes(count: number): Member[] {
  if (count > MAX_SINGLE_HOLES) return [{ value: scalar('text', `<${count} empty items>`) }]
  return Array.from({ length: count }, () => ({ value: scalar('text', '<empty>') }))
}

/** How many holes an element stands for: none, unless it came from `holes`. */
export function countHoles(value: Value): number {
  const found = value.type === 'text' && /^<(?:empty|(\d+) empty items?)>$/.exec(value.text)
  return found ? Number(found[1] ?? 1) : 0
}

/** Marks a member as a property of a Map, not an entry, by a key such as `.name` that no entry can have. */
export function mapProperty({ key, value }: Member): Member {
  return key && !isContainer(key) ? { key: { ...key, type: 'text', text: `.${key.text}` }, value } : { value }
}

export const isMapProperty = (key: Value): key is Scalar & { type: 'text' } =>
  key.type === 'text' && key.text[0] === '.'

export const isError = (value: Value): value is Container & { name: string } =>
  isContainer(value) && !!value.name?.endsWith('Error')

export function propertyOf(value: Value, name: string): Value | undefined {
  return isContainer(value)
    ? value.members.find(({ key }) => isString(key) && key.text === name)?.value
    : undefined
}

/** The text of the first of these properties that is there, if it is a scalar. */
export function textOf(value: Value, ...names: string[]): string | undefined {
  const found = names.map((name) => propertyOf(value, name)).find(Boolean)
  return found && !isContainer(found) && found.type !== 'null' ? found.text : undefined
}

export function contains(value: Value, test: (part: Value) => boolean): boolean {
  return test(value) || (isContainer(value) && value.members.some((member) => contains(member.value, test)))
}
