import { printSpecial } from '../../diff/print.js'
import { isContainer, isString, type Member, type Value } from '../../diff/value.js'

/** A value as jest and vitest print it in a diff: one member a line, and the keys of an object sorted. */
export const prettyLines = (value: Value): string[] => print(value, '').split('\n')

function print(value: Value, indent: string): string {
  if (!isContainer(value)) return isString(value) ? `"${value.text.replace(/["\\]/g, '\\$&')}"` : value.text
  const { type, members, name = type === 'Map' || type === 'Set' ? type : '' } = value
  const error = name.endsWith('Error') && printSpecial(value)
  if (error) return error
  const inner = `${indent}  `
  const lines = (type === 'object' ? members.toSorted(byKey) : members).map((member) => {
    const label = member.key ? print(member.key, inner) + (type === 'Map' ? ' => ' : ': ') : ''
    return `\n${inner}${label}${print(member.value, inner)},`
  })
  const body = lines.length > 0 ? `${lines.join('')}\n${indent}` : ''
  return (name && `${name} `) + (type === 'array' ? `[${body}]` : `{${body}}`)
}

const byKey = ({ key: a }: Member, { key: b }: Member) =>
  isString(a) && isString(b) ? (a.text < b.text ? -1 : 1) : 0
