import type { Failure } from '../../../shared/events.js'
import { type Frame, isCrash, isMachinery, packageOf, parseFrame } from '../../../shared/failure/frames.js'
import { clean } from '../../../shared/terminal/clean.js'
import { plural } from '../../../shared/text/words.js'
import type { Page } from '../page.js'
import { formatPlace } from '../place.js'

const MAX_LINES = 12
const MAX_PACKAGES = 3

/** The frames that tell the reader something, which the place above them has not. */
export function stackLines({ stack, location, message = '' }: Failure, page: Page): string[] {
  if (!stack) return []
  const { colors, project, symbols } = page
  const all = stack.split('\n').map(parseFrame)
  if (page.detail.fullStack) return all.map((frame) => colors.dim(frameLine(frame, page)))

  const isElsewhere = ({ location: place }: Frame) =>
    !location ||
    place?.line !== location.line ||
    project.show(place?.file ?? '') !== project.show(location.file)
  const shown = all
    .filter((frame) => !isMachinery(frame))
    .filter((frame, at, kept) => !repeatsLine(frame, kept[at - 1]))
  // At either end of the stack, a frame on the failure's own line adds nothing.
  const told = shown.slice(shown.findIndex(isElsewhere), shown.findLastIndex(isElsewhere) + 1)
  const runs = runsOf(told, isCrash(message) && told[0] === shown[0])
  const lineOf = (run: Frame[]) => (run.length > 1 ? foldedLine(run, page) : frameLine(run[0] ?? {}, page))
  if (runs.length <= MAX_LINES + 1) return runs.map((run) => colors.dim(lineOf(run)))
  // A long stack is cut in the middle, since its last frame is usually the test's own line.
  return [
    ...runs.slice(0, MAX_LINES - 1).map(lineOf),
    `${symbols.ellipsis} ${plural(runs.slice(MAX_LINES - 1, -1).flat().length, 'more frame')}`,
    ...runs.slice(-1).map(lineOf),
  ].map((line) => colors.dim(line))
}

/** `test('a', (t) => t.doesNotThrow(() => light()))` has two nameless frames on one line, and one says it all. */
const repeatsLine = ({ name = '<anonymous>', location }: Frame, previous: Frame | undefined) =>
  name.endsWith('<anonymous>') &&
  !!location &&
  location.file === previous?.location?.file &&
  location.line === previous.location.line

/** Puts neighbouring frames in `node_modules` together. Each other frame stands alone, and so does the one that crashed. */
export function runsOf<Each extends Frame>(frames: readonly Each[], crashed: boolean): Each[][] {
  const runs: Each[][] = []
  for (const [at, frame] of frames.entries()) {
    const joins = packageOf(frame) && packageOf(frames[at - 1] ?? {}) && !(crashed && at === 1)
    if (joins) runs.at(-1)?.push(frame)
    else runs.push([frame])
  }
  return runs
}

function frameLine({ name = '', location }: Frame, page: Page): string {
  if (!location) return clean(name)
  const named = name && (page.detail.fullStack || !name.endsWith('<anonymous>'))
  return named ? `at ${clean(name)} (${formatPlace(location, page)})` : `at ${formatPlace(location, page)}`
}

/** `… 9 frames in react-dom, react` */
export function foldedLine(run: readonly Frame[], { symbols: { ellipsis } }: Page): string {
  const packages = [...new Set(run.map(packageOf))]
  const named = packages.length > MAX_PACKAGES ? [...packages.slice(0, MAX_PACKAGES), ellipsis] : packages
  return `${ellipsis} ${run.length} frames in ${clean(named.join(', '))}`
}
