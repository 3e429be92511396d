import type { Excerpt, Failure, Location, RunEvent } from '../../events.js'
import { isMachinery, parseFrame } from '../../failure/frames.js'
import type { Project } from '../../files/project-files.js'
import { extentOf, linesFor } from '../../text/statement-extent.js'

/** A report shows the code at a failure's location, or else where its error was thrown, which is near the stack's top. */
const MAX_PLACES = 3
const MAX_LINE_LENGTH = 2000

/** The event as it is saved: its failure has the code around it, since the files may be edited before it is read. */
export function withExcerpts(event: RunEvent, project: Project): RunEvent {
  if (event.type === 'output' && event.explains)
    return { ...event, explains: { ...event.explains, failure: withCode(event.explains.failure, project) } }
  return 'failure' in event && event.failure ? { ...event, failure: withCode(event.failure, project) } : event
}

function withCode(failure: Failure, project: Project): Failure {
  const { cause, others, excerpts = excerptsOf(failure, project) } = failure
  return {
    ...failure,
    ...(excerpts.length > 0 && { excerpts }),
    ...(cause && { cause: withCode(cause, project) }),
    ...(others && { others: others.map((other) => withCode(other, project)) }),
  }
}

function excerptsOf({ location, stack }: Failure, project: Project): Excerpt[] {
  const frames = (stack?.split('\n') ?? []).map(parseFrame).filter((frame) => !isMachinery(frame))
  const byLine = new Map<string, Excerpt>()
  for (const place of [location, ...frames.map((frame) => frame.location)]) {
    const excerpt = place && byLine.size < MAX_PLACES && excerptAt(place, project)
    const key = excerpt && `${project.show(place.file)}:${place.line}`
    if (key && !byLine.has(key)) byLine.set(key, excerpt)
  }
  return [...byLine.values()]
}

function excerptAt({ file, line, column }: Location, project: Project): Excerpt | undefined {
  const lines = line && project.linesOf(file)
  if (!lines || line > lines.length) return undefined
  const { from, to } = linesFor(extentOf(lines, line - 1, column), line - 1)
  return { file, line: from + 1, lines: lines.slice(from, to).map((text) => text.slice(0, MAX_LINE_LENGTH)) }
}

/** A file's lines as a saved failure has them, with holes for the rest. Undefined unless the place's line is there. */
export function savedLines(
  { file, line = 0 }: Location,
  { excerpts = [] }: Failure,
  project: Project,
): string[] | undefined {
  const lines: string[] = []
  for (const excerpt of excerpts) {
    if (project.show(excerpt.file) !== project.show(file)) continue
    for (const [at, text] of excerpt.lines.entries()) lines[excerpt.line - 1 + at] = text
  }
  return lines[line - 1] === undefined ? undefined : lines
}
