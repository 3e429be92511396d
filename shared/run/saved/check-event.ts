import type { RunEvent } from '../../events.js'
import { LIMITS } from '../../limits.js'

/** Small checks, which are put together below into one for each kind of event. */
type Check = (value: unknown) => boolean
type Shape = Record<string, Check>

const text: Check = (value) => typeof value === 'string'
const number: Check = (value) => typeof value === 'number' && value >= 0
const optional =
  (check: Check): Check =>
  (value) =>
    value === undefined || check(value)
const listOf =
  (check: Check): Check =>
  (value) =>
    Array.isArray(value) && value.every(check)
const record = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null
function shaped(shape: Shape): Check {
  const fields = Object.entries(shape).map(([key, check]) => ({ key, check }))
  return (value) => record(value) && fields.every(({ key, check }) => check(value[key]))
}

const texts = listOf(text)
const path: Check = (value) => texts(value) && (value as string[]).length <= 2 * LIMITS.nesting
const status: Check = (value) => ['pass', 'fail', 'skip', 'todo'].includes(value as string)
const failure: Check = shaped({
  message: optional(text),
  operator: optional(text),
  comparison: optional(text),
  valuePath: optional(text),
  diff: optional(texts),
  location: optional(shaped({ file: text, line: optional(number), column: optional(number) })),
  source: optional(shaped({ text, column: optional(number) })),
  excerpts: optional(listOf(shaped({ file: text, line: number, lines: texts }))),
  stack: optional(text),
  cause: optional((value) => failure(value)),
  others: optional(listOf((value) => failure(value))),
  attachments: optional(listOf(shaped({ name: text, path: text, opener: optional(text) }))),
  extra: optional(record),
})
const runner = shaped({ name: text, version: optional(text), cwd: text, launch: optional(text) })
const outcome = shaped({
  name: text,
  path,
  status,
  reason: optional(text),
  duration: optional(number),
  failure: optional(failure),
  file: optional(text),
  attempts: optional(number),
  runner: optional(runner),
  baseline: optional((value) => value === 'new' || value === 'known'),
})
const names = listOf(shaped({ name: text, path }))
const changes = shaped({
  new: number,
  known: listOf(number),
  changed: optional(listOf(number)),
  fixed: names,
  missing: names,
  skipped: names,
})

const EVENTS: Record<RunEvent['type'], Check> = {
  'run-start': shaped({
    version: number,
    cwd: optional(text),
    root: optional(text),
    commit: optional(text),
    edits: optional(text),
    runner: optional(runner),
    command: optional(texts),
    runnerFlags: optional(texts),
  }),
  plan: shaped({ path, count: number, reason: optional(text) }),
  'group-start': shaped({ name: text, path, startedAt: optional(text) }),
  'group-end': outcome,
  test: outcome,
  output: shaped({
    path,
    kind: text,
    text,
    explains: optional(shaped({ name: text, failure, namesakesSince: optional(number) })),
    owner: optional(text),
    topic: optional(text),
    partial: optional(text),
    changes: optional(changes),
  }),
  problem: shaped({
    path,
    code: text,
    message: text,
    hint: optional(text),
    failure: optional(failure),
    file: optional(text),
    runner: optional(runner),
  }),
  'run-end': shaped({
    ok: (value) => typeof value === 'boolean',
    runners: optional(listOf(runner)),
    counts: shaped({ pass: number, fail: number, skip: number, todo: number }),
    duration: optional(number),
  }),
}

/** Whether a value from outside has the shape that reporters rely on. */
export function isEvent(value: unknown): value is RunEvent {
  if (!record(value) || !Object.hasOwn(EVENTS, String(value.type))) return false
  return EVENTS[value.type as RunEvent['type']](value)
}
