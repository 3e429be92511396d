import { diffLines } from 'tap-report/diff'

const numbers = (length, side) => Array.from({ length }, (_, at) => Math.sin(at + side / 2))
const KINDS = {
  arrays: (side) => numbers(10_000, side).map((price, id) => ({ id, price })),
  texts: (side) => numbers(100_000, side).join('\n'),
  lines: (side) => numbers(52_000, side).join(' '),
}

const make = KINDS[process.argv[2]]
console.log(diffLines(make(0), make(1)).join('\n'))
