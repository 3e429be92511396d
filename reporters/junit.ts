import XmlBuilder from 'fast-xml-builder'
import type { Outcome, Path } from '../shared/events.js'
import { Identities } from '../shared/run/identity.js'
import type { FailedTest, Problem, RunState } from '../shared/run/state.js'
import { disarmCommands } from '../shared/terminal/clean.js'
import type { Parts, Reporter } from './contract.js'
import { bodyOf } from './parts/page.js'
import { problemSentence } from './parts/problem.js'

interface Case {
  outcome: Outcome
  failed: FailedTest | undefined
  /** The totals do not count it: it is a group's own error, beside the failures in that group. */
  extra: boolean
}

type Verdict = 'failure' | 'error' | 'skipped'

interface Testcase {
  path: Path
  name: string
  duration?: number | undefined
  verdict?: Verdict
  message?: string
  text?: string
}

const DEFAULT_SUITE = 'tests'
/** What XML 1.0 cannot hold in any form. */
const NOT_XML = /[^\t\n\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu

/** JUnit XML, with a suite for each top-level group. Problems are errors, so a crash is not green there. */
export function junit(parts: Parts): Reporter {
  const cases: Case[] = []
  const groupTimes = new Map<string, number>()

  function caseRow({ outcome, failed, extra }: Case, standing: Set<FailedTest>): Testcase {
    const { status, reason } = outcome
    if (failed && standing.has(failed)) {
      const message = failed.failure?.message?.split('\n', 1)[0] ?? failed.name
      return { ...failed, verdict: extra ? 'error' : 'failure', message, text: bodyOf(parts.failure(failed)) }
    }
    if (status === 'pass') return outcome
    const message = status === 'skip' ? reason : ['todo', reason].filter(Boolean).join(': ')
    return { ...outcome, verdict: 'skipped', message }
  }

  function problemRow(problem: Problem): Testcase {
    const [name, message] = [problem.message, problemSentence(problem, parts.title)]
    return { path: problem.path, name, verdict: 'error', message, text: bodyOf(parts.problem(problem)) }
  }

  function testcases(rows: Testcase[]): object[] {
    // GitLab keeps only one of the cases that share a name, and many are called "should be equal".
    const identities = new Identities()
    return rows.map(({ path, name, duration, verdict, message, text }) => {
      const classname = parts.title(path) || DEFAULT_SUITE
      const { occurrence } = identities.next({ path, name })
      return {
        '@name': parts.clean(occurrence > 1 ? `${name} (${occurrence})` : name),
        '@classname': classname,
        '@time': seconds(duration),
        ...(verdict && {
          [verdict]: { '@message': message && parts.clean(message), '#text': text || undefined },
        }),
      }
    })
  }

  function document(run: RunState): string {
    const standing = new Set(run.failures)
    const rows = [...cases.map((each) => caseRow(each, standing)), ...run.problems.map(problemRow)]
    const suites = new Map<string, Testcase[]>()
    for (const row of rows) {
      const name = row.path[0] ?? DEFAULT_SUITE
      if (!suites.get(name)?.push(row)) suites.set(name, [row])
    }
    const testsuite = Array.from(suites, ([name, own]) => ({
      '@name': parts.clean(name),
      ...totalsOf(own, groupTimes.get(name)),
      testcase: testcases(own),
    }))
    const builder = new XmlBuilder({
      attributeNamePrefix: '@',
      ignoreAttributes: false,
      suppressBooleanAttributes: false,
      suppressEmptyNode: true,
      format: true,
    })
    const xml = builder
      .build({ testsuites: { ...totalsOf(rows, run.elapsed), testsuite } })
      .replace(NOT_XML, '\ufffd')
    return `<?xml version="1.0" encoding="UTF-8"?>\n${disarmCommands(xml, (character) => `&#${character.charCodeAt(0)};`)}`
  }

  return {
    machineReadable: true,
    event(event, run, { counted, failed, withdrawn } = {}) {
      const outcome = event.type === 'test' ? event : failed
      if (outcome) cases.push({ outcome, failed, extra: !counted })
      if (withdrawn) cases.pop()
      if (event.type === 'group-end' && event.path.length === 0 && event.duration !== undefined) {
        groupTimes.set(event.name, (groupTimes.get(event.name) ?? 0) + event.duration)
      }
      return event.type === 'run-end' ? document(run) : undefined
    },
  }
}

const seconds = (milliseconds = 0) => (milliseconds / 1000).toFixed(3)

function totalsOf(rows: Testcase[], duration: number | undefined): object {
  const count = (wanted: Verdict) => rows.filter(({ verdict }) => verdict === wanted).length
  return {
    '@tests': rows.length,
    '@failures': count('failure'),
    '@errors': count('error'),
    '@skipped': count('skipped'),
    '@time': seconds(duration ?? rows.reduce((sum, row) => sum + (row.duration ?? 0), 0)),
  }
}
