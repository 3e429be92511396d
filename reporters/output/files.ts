import {
  closeSync,
  fstatSync,
  mkdirSync,
  openSync,
  type Stats,
  statSync,
  truncateSync,
  writeFileSync,
} from 'node:fs'
import { dirname } from 'node:path'
import { InputError } from '../../shared/input/input-error.js'
import { messageOf } from '../../shared/text/words.js'
import type { Destination } from './destination.js'

export interface OutputFile extends Destination {
  /** Drops what the file holds. */
  empty(): void
}

const sameFile = (a: Stats, b: Stats) => a.isFile() && a.dev === b.dev && a.ino === b.ino

/** Opens every file before emptying any, so that a bad path costs nothing. `inputs` are paths or descriptors. */
export function openFiles(paths: readonly string[], inputs: readonly (string | number)[]): OutputFile[] {
  const taken = inputs.flatMap((input) => statsOf(input) ?? []).map((stats) => ({ stats, as: 'an input' }))
  const files = paths.map((path) => {
    const descriptor = open(path)
    const stats = fstatSync(descriptor)
    const clash = taken.find((other) => sameFile(stats, other.stats))
    if (clash) {
      closeSync(descriptor)
      throw new InputError(`will not write to ${path}, since it is ${clash.as}: choose another path`)
    }
    taken.push({ stats, as: 'another output' })
    return fileAt(path, descriptor, stats.isFile())
  })
  for (const file of files) file.empty()
  return files
}

/** For a file that others write to as well. */
export const appendingTo = (path: string): Destination => fileAt(path, open(path), false)

function statsOf(input: string | number): Stats | undefined {
  try {
    return typeof input === 'number' ? fstatSync(input) : statSync(input)
  } catch {
    return undefined
  }
}

function open(path: string): number {
  try {
    mkdirSync(dirname(path), { recursive: true })
    // Windows cannot empty a file through a descriptor that appends, so it is emptied by its path.
    return openSync(path, 'a')
  } catch (error) {
    throw new InputError(`cannot write to ${path}: ${messageOf(error)}`)
  }
}

/** Written at once, so that nothing is left in a buffer when a signal ends the process. */
function fileAt(path: string, descriptor: number, regular: boolean): OutputFile {
  return {
    screen: {},
    write(text) {
      writeFileSync(descriptor, text)
      return undefined
    },
    empty() {
      if (regular) truncateSync(path)
    },
  }
}
