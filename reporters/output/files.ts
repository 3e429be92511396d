import type { BigIntStats } from 'node:fs'
import { dirname, resolve } from 'node:path'
import {
  closeSync,
  mkdirSync,
  openSync,
  statsIfAny,
  statsOf,
  writeAll,
  writeText,
} from '../../shared/files/unstubbed-fs.js'
import { InputError } from '../../shared/input/input-error.js'
import { messageOf } from '../../shared/text/words.js'
import type { OnError } from './guard-reporter.js'
import { type Destination, streamDestination } from './stream-destination.js'

export interface OutputFile extends Destination {
  /** Drops what the file holds, unless others write to it too. */
  empty(): void
}

/** Names for a descriptor that someone else opened, perhaps to append. */
const DESCRIPTOR = /^\/(?:dev\/(?:fd\/|std)|proc\/[^/]+\/fd\/)/

const isSame = (a: BigIntStats | undefined, b: BigIntStats | undefined) =>
  !!a?.ino && a.dev === b?.dev && a.ino === b.ino

/** Opens every file before emptying any, so that a bad path costs nothing. `inputs` are paths or descriptors. */
export function openFiles(
  paths: readonly string[],
  inputs: readonly (string | number)[],
  cwd: string,
  onError: OnError,
): OutputFile[] {
  if (paths.length === 0) return []
  const taken = inputs.map((input) => ({ stats: statsIfAny(input), as: 'an input' }))
  const files = paths.map((given) => {
    const path = resolve(cwd, given)
    const before = statsIfAny(path)
    const clash = before?.isFile() && taken.find(({ stats }) => isSame(before, stats))
    if (clash)
      throw new InputError(`will not write to ${given}, since it is ${clash.as}: choose another path`)
    if (isSame(before, statsIfAny(1))) return standardStream(process.stdout)
    if (isSame(before, statsIfAny(2)))
      return standardStream(
        process.stderr.once('error', (error) =>
          onError(new Error(`cannot write to ${given}: ${error.message}`)),
        ),
      )
    try {
      const file = fileAt(path)
      taken.push({ stats: statsOf(path), as: 'another output' })
      return file
    } catch (error) {
      throw new InputError(`cannot write to ${given}: ${messageOf(error)}`)
    }
  })
  for (const file of files) file.empty()
  return files
}

/** For a path such as /dev/stdout. Writing through the stream keeps the order, and never empties a log that it is redirected to. */
const standardStream = (stream: NodeJS.WriteStream): OutputFile => ({
  ...streamDestination(stream),
  screen: {},
  empty() {},
})

/**
 * Appends, and throws now if it cannot. Text is written at once, so that nothing is left in a buffer
 * when a signal ends the process. A regular file is open only while a run writes to it, so reruns hold
 * no descriptors, and each finds its file again if a clean-up removed it.
 */
export function fileAt(path: string): OutputFile {
  function open(): number {
    mkdirSync(dirname(path), { recursive: true })
    return openSync(path, 'a')
  }
  let descriptor: number | undefined = open()
  const regular = statsOf(descriptor).isFile()

  function release(): void {
    // A named pipe stays open, since its reader would take a close for the end of the input.
    if (!regular || descriptor === undefined) return
    closeSync(descriptor)
    descriptor = undefined
  }
  release()

  return {
    screen: {},
    release,
    write(text) {
      descriptor ??= open()
      writeAll(descriptor, text)
      return undefined
    },
    empty() {
      if (!regular || DESCRIPTOR.test(path)) return
      mkdirSync(dirname(path), { recursive: true })
      writeText(path, '')
    },
  }
}
