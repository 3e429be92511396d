import XmlBuilder from 'fast-xml-builder'
import type { RunEvent } from '../shared/events.js'
import { appendTo } from '../shared/lists.js'
import type { RunState } from '../shared/state/state.js'
import { keyOf } from '../shared/state/test-names.js'
import { cleanLines, disarmCommands } from '../shared/terminal/clean.js'
import { isSourceFile } from '../shared/text/source-file.js'
import type { Parts, Reporter } from './contract.js'
import { type CaseElement, type Testcase, Testcases } from './junit-cases.js'
import type { Page } from './parts/page.js'

const DEFAULT_SUITE = 'tests'
/** What XML 1.0 cannot hold in any form. */
const NOT_XML = /[^\t\n\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu

/** JUnit XML, with a suite for each top-level group. Problems are errors, so a crash is not green there. */
export function junit(parts: Parts, page: Page): Reporter {
  const cases = new Testcases(page)
  const durations = new Map<string, number>()
  const starts = new Map<string, string>()
  const runnerNotes: string[] = []
  const forJenkins = !!process.env.JENKINS_URL

  function note(event: RunEvent): void {
    const outermost = cases.kinds.findIndex((kind) => kind !== 'input')
    if (event.type === 'group-start' && event.startedAt) {
      const suite = event.path[outermost] ?? event.name
      if (!starts.has(suite)) starts.set(suite, event.startedAt)
    } else if (
      event.type === 'group-end' &&
      event.path.length === outermost &&
      event.duration !== undefined
    ) {
      durations.set(event.name, (durations.get(event.name) ?? 0) + event.duration)
    } else if (event.type === 'output' && event.topic && event.topic !== 'watch') runnerNotes.push(event.text)
  }

  function testcase(row: Testcase, occurrence: number): object {
    const { path, name, file, duration, element, message, text } = row
    // The schema wants a type on a flaky failure, and readers look for its text one level down.
    const body =
      element === 'flakyFailure' ? { '@type': 'flaky', stackTrace: text } : { '#text': text || undefined }
    return {
      '@name': parts.clean(occurrence > 1 ? `${name} (${occurrence})` : name),
      '@classname': (forJenkins ? jenkinsClass(parts.title(path)) : parts.title(path)) || DEFAULT_SUITE,
      // GitLab and CircleCI read a case's file, but Jenkins's xunit plugin rejects a report that has one.
      '@file': file && !forJenkins ? parts.file(file) : undefined,
      '@time': seconds(duration),
      ...(element && { [element]: { '@message': message && parts.clean(message), ...body } }),
    }
  }

  function testsuite(name: string, rows: Testcase[]): object {
    // GitLab keeps only one of the cases that share a name, and many are called "should be equal".
    const seen = new Map<string, number>()
    function occurrenceOf(row: Testcase): number {
      const occurrence = (seen.get(keyOf(row)) ?? 0) + 1
      seen.set(keyOf(row), occurrence)
      return occurrence
    }
    const [file, startedAt] = [rows[0]?.file, starts.get(name)]
    return {
      '@name': parts.clean(name),
      ...totalsOf(rows),
      '@skipped': countOf(rows, 'skipped'),
      '@time': timeOf(rows, durations.get(name)),
      '@timestamp': startedAt && parts.clean(startedAt),
      '@file': file && rows.every((row) => row.file === file) ? parts.file(file) : undefined,
      testcase: rows.map((row) => testcase(row, occurrenceOf(row))),
    }
  }

  function document(run: RunState): string {
    const rows = cases.all(run)
    const bySuite = new Map<string, Testcase[]>()
    for (const row of rows) appendTo(bySuite, row.path[0] ?? DEFAULT_SUITE, row)
    const suites = Array.from(bySuite, ([name, own]) => testsuite(name, own))
    // The root can hold no text, so what is said of the whole run goes at the end of the last suite.
    suites.push({ ...suites.pop(), 'system-out': textOf(runnerNotes), 'system-err': textOf(run.warnings) })
    return xmlOf({ testsuites: { ...totalsOf(rows), '@time': timeOf(rows, run.elapsed), testsuite: suites } })
  }

  return {
    machineReadable: true,
    event(event, run, change = {}) {
      note(event)
      cases.add(event, change)
      return event.type === 'run-end' ? document(run) : undefined
    },
  }
}

/**
 * Jenkins takes what follows the last dot for the class, so all of `a.test.js` and `b.test.js` would be `js`.
 * A name that is a class already, such as `shop.CartTest`, keeps its dots.
 */
const jenkinsClass = (title: string) =>
  /^[\w.]+$/.test(title) && !isSourceFile(title) ? title : title.replaceAll('.', '_')

const seconds = (milliseconds = 0) => (Math.max(0, milliseconds) / 1000).toFixed(3)

const timeOf = (rows: Testcase[], stated: number | undefined) =>
  seconds(stated ?? rows.reduce((sum, row) => sum + (row.duration ?? 0), 0))

const countOf = (rows: Testcase[], wanted: CaseElement) =>
  rows.filter(({ element }) => element === wanted).length

const totalsOf = (rows: Testcase[]) => ({
  '@tests': rows.length,
  '@failures': countOf(rows, 'failure'),
  '@errors': countOf(rows, 'error'),
})

const textOf = (texts: readonly string[]) => texts.flatMap(cleanLines).join('\n') || undefined

function xmlOf(root: object): string {
  const builder = new XmlBuilder({
    attributeNamePrefix: '@',
    ignoreAttributes: false,
    suppressBooleanAttributes: false,
    suppressEmptyNode: true,
    format: true,
  })
  const xml = builder.build(root).replace(NOT_XML, '\ufffd')
  return `<?xml version="1.0" encoding="UTF-8"?>\n${disarmCommands(xml, (character) => `&#${character.charCodeAt(0)};`)}`
}
