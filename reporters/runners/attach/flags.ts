/** The values that a flag is given under any of its `names`, and the other arguments. */
export function takeFlag(
  args: readonly string[],
  names: readonly string[],
  { takesSeveral = false } = {},
): { values: string[]; rest: string[] } {
  const values: string[] = []
  const rest: string[] = []
  let expecting = false
  for (const [at, arg] of args.entries()) {
    if (arg === '--') return { values, rest: [...rest, ...args.slice(at)] }
    const name = names.find((each) => arg === each || arg.startsWith(`${each}=`))
    if (name) {
      if (arg !== name) values.push(arg.slice(name.length + 1))
      expecting = arg === name || takesSeveral
    } else if (expecting && !arg.startsWith('-')) {
      values.push(arg)
      expecting = takesSeveral
    } else {
      rest.push(arg)
      expecting = false
    }
  }
  return { values, rest }
}

/** The flags go last, where they outrank the user's, but before a `--`, after which they would be taken for files. */
export function withFlags(args: readonly string[], flags: readonly string[]): string[] {
  const end = args.includes('--') ? args.indexOf('--') : args.length
  return args.toSpliced(end, 0, ...flags)
}

/** Whether any of these flags is among the arguments, with a value or without. */
export const hasFlag = (args: readonly string[], names: readonly string[]): boolean =>
  takeFlag(args, names).rest.length < args.length

/** The arguments without these switches. A `true` or `false` after one is its value, and would be taken for a file. */
export function withoutSwitches(args: readonly string[], names: readonly string[]): string[] {
  const isSwitch = (arg = '') => names.includes(arg.split('=')[0] ?? '')
  const isValue = (arg: string, before = '') => names.includes(before) && (arg === 'true' || arg === 'false')
  return args.filter((arg, at) => !isSwitch(arg) && !isValue(arg, args[at - 1]))
}
