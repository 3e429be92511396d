import { type Finding, isProblem } from '../../../shared/causes/findings.js'
import type { Attachment } from '../../../shared/events.js'
import { clean } from '../../../shared/terminal/clean.js'
import { indented, type Page, titleOf } from '../page.js'
import { formatPlace } from '../place.js'

/** The files that failed tests left behind. Of several tests with one cause, the first one's are enough to look at. */
export function attachmentLines(findings: readonly Finding[], page: Page): string[] {
  const withFiles = findings.filter(({ failure }) => failure?.attachments?.length)
  const shown = page.detail.expand ? withFiles : withFiles.slice(0, 1)
  const lines = shown.flatMap((finding) => {
    const own = finding.failure?.attachments?.map((attachment) => lineOf(attachment, page)) ?? []
    const title = titleOf(finding.path, isProblem(finding) ? undefined : finding.name, page)
    return findings.length === 1 ? own : [page.colors.dim(`Files of ${title}:`), ...indented(own)]
  })
  return shown.length < withFiles.length
    ? [...lines, page.colors.dim('--expand shows the files of the others.')]
    : lines
}

/** It is never wrapped, so that a path can be clicked and a command copied. */
function lineOf({ name, path, opener }: Attachment, page: Page): string {
  const label = page.colors.dim(`${clean(name)}:`)
  const file = page.project.show(path)
  return `${label} ${opener ? clean(`${opener} ${quoted(file)}`) : formatPlace({ file: path }, page)}`
}

const quoted = (path: string) =>
  /^[\p{L}\d./\\:@_-]+$/u.test(path) ? path : `'${path.replaceAll("'", "'\\''")}'`
