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
