export const result = (name, status, more = {}) => ({ type: 'test', name, path: [], status, ...more })

export const failed = (name, failure, more = {}) => result(name, 'fail', { failure, ...more })

export const log = (text, more = {}) => ({ type: 'output', path: [], kind: 'log', text, ...more })

export const problem = (code, message, more = {}) => ({ type: 'problem', path: [], code, message, ...more })

export function inFile(name, ...events) {
  const status = events.some((event) => event.status === 'fail') ? 'fail' : 'pass'
  return [
    { type: 'group-start', name, path: [] },
    ...events.map((event) => ({ ...event, path: [name] })),
    { type: 'group-end', name, path: [], status },
  ]
}

/** A whole run of these events, or lists of them. */
export function runOf(...lists) {
  const events = lists.flat()
  const counts = { pass: 0, fail: 0, skip: 0, todo: 0 }
  for (const { type, status } of events) if (type === 'test') counts[status]++
  const problems = events.filter(({ type }) => type === 'problem').length
  const ok = counts.fail + problems === 0
  return [{ type: 'run-start', version: 1 }, ...events, { type: 'run-end', ok, counts, problems }]
}
