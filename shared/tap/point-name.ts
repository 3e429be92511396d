import type { ParsedPoint } from './grammar.js'

const ZORA_TIME = / # (\d{1,9})ms$/
const BATS_TIME = / in (\d{1,9})ms$/

/** Moves a time that a producer put in the name to the duration. */
export class NameTimes {
  /** `bats --timing` ends every name that way; one name that does not rules it out. */
  mayBeBats = true

  read(point: ParsedPoint, planCameFirst: boolean): void {
    this.mayBeBats &&= planCameFirst
    const timed = point.duration === undefined && point.name.endsWith('ms')
    const time = timed && (ZORA_TIME.exec(point.name) ?? (this.mayBeBats && BATS_TIME.exec(point.name)))
    if (time) {
      point.duration = Number(time[1])
      point.name = point.name.slice(0, time.index)
    } else this.mayBeBats = false
  }
}

/** Under `node --test`, a file with no tests of its own is a point, numbered among the files. */
export const isNodeTestFile = (name: string): boolean => /\.[cm]?[jt]s$/.test(name)

/** Catch2 names a point by its expression, and then its values after `for:`. */
export const isCatch2Point = (name: string): boolean => name.includes(' for: ')
