import type { Producer, Translate } from './producer.js'

interface ExampleGroup {
  name: string
  /** How many points stand directly in it. */
  size: number
  failed: boolean
}

const OPENING = /^# (?:test|group): (.*) \{$/
const POINT = /^((?:not )?ok) \d+(.*)/

/**
 * rspec's groups have no closing point, and its plans count the examples at any depth. This writes both as TAP has
 * them.
 */
function start(): Translate {
  const root: ExampleGroup = { name: '', size: 0, failed: false }
  const open: ExampleGroup[] = []
  let examples = 0
  const indented = (text: string) => '    '.repeat(open.length) + text

  function add(point: string, failed: boolean): string {
    const group = open.at(-1) ?? root
    group.size++
    group.failed ||= failed
    return indented(point)
  }

  function close({ name, size, failed }: ExampleGroup): string[] {
    const plan = indented(`1..${size}`)
    open.pop()
    return [plan, add(`${failed ? 'not ok' : 'ok'} - ${name.replace(/[\\#]/g, '\\$&')}`, failed)]
  }

  return (line) => {
    const group = open.at(-1)
    if (group && line === `${'  '.repeat(open.length - 1)}}`) return close(group)
    if (!line.startsWith('  '.repeat(open.length))) return [line]
    const text = line.slice(2 * open.length)
    const name = OPENING.exec(text)?.[1]
    if (name !== undefined) {
      const comment = indented(`# Subtest: ${name}`)
      open.push({ name, size: 0, failed: false })
      return [comment]
    }
    const [, word, rest = ''] = POINT.exec(text) ?? []
    if (word) {
      examples++
      // A pending example is printed as `ok`, though it has not passed.
      if (/ # TODO\b/.test(rest)) return [add(`not ok${rest}`, false)]
      return [add(word + rest, word !== 'ok' && !/ # SKIP\b/.test(rest))]
    }
    const planned = /^1\.\.(\d+)$/.exec(text)?.[1]
    if (planned === undefined) return [indented(text)]
    // If fewer examples ran than the last plan says, the new plan is unmet by as many.
    return group ? [] : [`1..${Math.max(0, root.size + Number(planned) - examples)}`]
  }
}

/** rspec-tap-formatters nests by two spaces, between a comment that ends in `{` and a bare `}`. */
export const rspec: Producer = {
  translation: {
    sign: /^# test: .* \{$/,
    onlyIf: (_, previous) => /^(?:TAP version \d+|pragma \+\w+)$/.test(previous),
    start,
  },
  unmistakableComments: [
    [/^tests: \d+, (?:passed|failed|pending): \d+/, 'boilerplate'],
    [/^duration: ([\d.]+) (s)econds$/, 'boilerplate'],
  ],
}
