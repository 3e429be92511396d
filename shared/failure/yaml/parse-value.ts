import { isAlias, isMap, isScalar, isSeq, Lexer, Parser, parseDocument, type Scalar } from 'yaml'
import {
  bytes,
  container,
  date,
  isContainer,
  isString,
  MAX_DEPTH,
  type Member,
  propertyOf,
  scalar,
  string,
  type Value,
} from '../../diff/value.js'
import { LIMITS } from '../../limits.js'
import { readPrinted } from '../printed/read.js'
import type { Field } from './split-fields.js'

const STANDARD_TAG = 'tag:yaml.org,2002:'

/** Reads a field with the YAML parser. Undefined if it is not valid YAML, or too large. */
export function readYamlField(field: Field): Value | undefined {
  const own = sourceOf(field)
  if (own.length > LIMITS.yamlField) return undefined
  const usesAlias = /(?:^|[\s[,])\*\w/.test(own)
  return readLastEntry(usesAlias ? anchorsBefore(field) + own : own)
}

const sourceOf = ({ indent, inline, body }: Field) =>
  `${' '.repeat(indent)}value: ${[inline, ...body].join('\n')}\n`

/** The earlier fields that define an anchor (`&a`), which this field's aliases (`*a`) may refer to. */
function anchorsBefore(field: Field): string {
  let source = ''
  for (let at = field.previous, left = 50; at && left > 0; at = at.previous, left--) {
    const earlier = sourceOf(at)
    if (/&\w/.test(earlier) && source.length + earlier.length <= LIMITS.yamlField) source = earlier + source
  }
  return source
}

/** The YAML composer recurses, and V8 can abort the process when it runs out of stack. Its parser does not recurse. */
function isTooDeep(source: string): boolean {
  if (source.length <= 2 * MAX_DEPTH) return false
  const parser = new Parser()
  for (const token of new Lexer().lex(source)) {
    Array.from(parser.next(token))
    if (parser.stack.length > MAX_DEPTH) return true
  }
  return false
}

function readLastEntry(source: string): Value | undefined {
  if (isTooDeep(source)) return undefined
  // The failsafe schema leaves every scalar as text, so no digit or tag is lost before we see it.
  const document = parseDocument(source, {
    schema: 'failsafe',
    resolveKnownTags: false,
    uniqueKeys: false,
    prettyErrors: false,
  })
  if (document.errors.length > 0 || !isMap(document.contents)) return undefined
  const read = nodeReader()
  return document.contents.items.map(({ value }) => read(value, 0)).at(-1)
}

/** Turns the parser's nodes into values. Aliases can make a few lines stand for billions of values, so they are counted. */
function nodeReader(): (node: unknown, depth: number) => Value {
  const anchors = new Map<string, { value: Value; size: number }>()
  let size = 0
  let repeated = 0

  function read(node: unknown, depth: number): Value {
    if (isAlias(node)) {
      const anchor = anchors.get(node.source)
      if (!anchor || repeated + anchor.size > LIMITS.aliasedValues) return scalar('cut', `*${node.source}`)
      repeated += anchor.size
      size += anchor.size
      return anchor.value
    }
    if (!isScalar(node) && !isMap(node) && !isSeq(node)) return scalar('null', 'null')
    if (depth > MAX_DEPTH) return scalar('cut', '[Object]')

    const sizeBefore = size++
    if (node.anchor) anchors.set(node.anchor, { value: scalar('circular', '[Circular]'), size: 1 })
    const tag = node.tag?.replace(STANDARD_TAG, '!!')
    let value: Value
    if (isScalar(node)) {
      size += String(node.value).length >> 7
      value = readScalar(node, tag)
    } else if (isSeq(node)) {
      const items = node.items.map((item) => read(item, depth + 1))
      value = fromSequence(items, tag)
    } else {
      const members = node.items.map((pair) => ({
        key: read(pair.key, depth + 1),
        value: read(pair.value, depth + 1),
      }))
      value = fromMapping(members, tag)
    }
    if (node.anchor) anchors.set(node.anchor, { value, size: size - sizeBefore })
    return value
  }
  return read
}

function fromSequence(items: Value[], tag: string | undefined): Value {
  const entriesOf = (item: Value): Member[] => (isContainer(item) ? item.members : [{ value: item }])
  if (tag === '!!omap') return container('Map', items.flatMap(entriesOf))
  const elements = items.map((value) => ({ value }))
  return container('array', elements)
}

function fromMapping(pairs: Required<Member>[], tag: string | undefined): Value {
  if (tag === '!!set') {
    const members = pairs.map(({ key }) => ({ value: key }))
    return container('Set', members)
  }
  const members = pairs.map(({ key, value }) => ({ key: isContainer(key) ? key : string(key.text), value }))
  const object = container('object', members)
  if (tag === '!nullobject') return container('object', members, '[Object: null prototype]')
  if (tag !== '!error') return object
  const name = propertyOf(object, 'name')
  const shown = members.filter(({ key }) => !(isString(key) && ['name', 'stack'].includes(key.text)))
  return container('object', shown, isString(name) ? name.text : 'Error')
}

function readScalar(node: Scalar, tag: string | undefined): Value {
  const text = String(node.value ?? '')
  switch (tag) {
    case '!!str':
      return string(text)
    case '!!timestamp':
    case '!date':
      return date(new Date(/T[\d:.]+$/.test(text) ? `${text}Z` : text))
    case '!!binary':
      return bytes(Buffer.from(text, 'base64'))
    case '!bigint':
      return scalar('bigint', text.replace(/n?$/, 'n'))
    case '!re':
      return scalar('RegExp', text)
    case '!symbol':
    case '!symbol/shared':
      return scalar('symbol', `Symbol(${text})`)
    case '!function':
    case '!class':
      return scalar('function', text.trim())
    default:
      return node.type === 'PLAIN' ? readPlainScalar(text) : string(text)
  }
}

/** Unquoted text: YAML's own words, then whatever JavaScript prints, and else a string. */
export function readPlainScalar(text: string): Value {
  if (/^(?:~|null|)$/i.test(text)) return scalar('null', 'null')
  if (/^(?:true|false)$/i.test(text)) return scalar('boolean', text.toLowerCase())
  if (/^\.nan$/i.test(text)) return scalar('number', 'NaN')
  if (/^[+-]?\.inf$/i.test(text)) return scalar('number', text[0] === '-' ? '-Infinity' : 'Infinity')
  // A path such as /tmp/ would pass for a regular expression.
  return (!/^\/[\w./-]*$/.test(text) && readPrinted(text)) || string(text)
}
