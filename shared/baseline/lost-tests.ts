import type { Fault, RunEvent } from '../events.js'
import { isOwnCode, parseFrame } from '../failure/frames.js'
import { testOfKey } from '../state/identity.js'
import type { FailedTest } from '../state/state.js'
import type { Project } from '../terminal/project.js'
import { isSourceFile } from '../text/source-file.js'
import type { Baseline } from './baseline.js'

/** Only at the margin, where no condition stands around it. */
const DECLARATION = /^(?:await )?(?:test|it|describe|suite)\(\s{0,40}(['"`])((?:(?!\1).){1,500})\1/gm

/**
 * If a file dies after one of its tests has failed, `node --test` says nothing of the death, and its TAP is
 * just that of a shorter file. Only the source can tell: it still declares tests that have not reported.
 */
export class LostTests {
  /** The names of the baseline's tests and groups that this run has not had. */
  readonly #unseen = new Set<string>()

  constructor(baseline: Baseline) {
    for (const key of baseline.keys()) {
      const { path, name } = testOfKey(key)
      for (const each of [...path, name]) this.#unseen.add(each)
    }
  }

  follow(event: RunEvent): void {
    if (event.type === 'test' || event.type === 'group-start' || event.type === 'group-end')
      this.#unseen.delete(event.name)
  }

  /** One for each file whose tests stop reporting after its last failure. */
  faults(failures: readonly FailedTest[], project: Project): Fault[] {
    if (this.#unseen.size === 0) return []
    return Array.from(namesByFile(failures)).flatMap(([file, failed]): Fault[] => {
      const declared = declaredIn(project.linesOf(file) ?? [])
      const lastFailure = declared.findLastIndex((name) => failed.has(name))
      const firstLost = declared.findIndex((name) => this.#unseen.has(name))
      if (lastFailure < 0 || firstLost < lastFailure) return []
      return [
        {
          code: 'too-few',
          message: `${project.show(file)} stopped early: it still has the test "${declared[firstLost]}", which did not report`,
          hint: 'It probably crashed or was killed. node --test does not say so once a test in the file has failed.',
        },
      ]
    })
  }
}

/** A runner may report a file that died as a failed test. That is a crash, even if the file failed before too. */
export function deathsAmong(failures: readonly FailedTest[]): Fault[] {
  return failures.flatMap(({ name, failure }): Fault[] => {
    const { signal, exitCode } = failure?.extra ?? {}
    const how =
      (typeof signal === 'string' && signal.startsWith('SIG') && `was killed by ${signal}`) ||
      (typeof exitCode === 'number' && exitCode > 1 && `exited with code ${exitCode}`)
    if (!how || !isSourceFile(name)) return []
    return [{ code: 'exit', message: `${name} ${how}, and a crash is never allowed` }]
  })
}

/** The names of the failed tests and of their groups, by each file that may declare them. */
function namesByFile(failures: readonly FailedTest[]): Map<string, Set<string>> {
  const byFile = new Map<string, Set<string>>()
  for (const { path, name, failure } of failures) {
    const frames = failure?.stack?.split('\n').map((frame) => parseFrame(frame).location) ?? []
    for (const place of [failure?.location, ...frames]) {
      if (!place || !isOwnCode(place)) continue
      const names = byFile.get(place.file) ?? new Set()
      for (const each of [...path, name]) names.add(each)
      byFile.set(place.file, names)
    }
  }
  return byFile
}

/** The top-level tests of a file of node:test. Other runners report a death themselves. */
function declaredIn(lines: readonly string[]): string[] {
  if (!lines.some((line) => /['"]node:test['"]/.test(line))) return []
  let inComment = false
  const code = lines.filter((line) => {
    const isComment = inComment || line.trimStart().startsWith('/*')
    inComment = isComment && !line.includes('*/')
    return !isComment
  })
  return Array.from(code.join('\n').matchAll(DECLARATION), ([, , name = '']) => name)
}
