import type { Failure } from '../../../shared/events.js'
import { type Frame, isMachinery, parseFrame } from '../../../shared/failure/frames.js'
import { clean } from '../../../shared/terminal/clean.js'
import { plural } from '../../../shared/text/words.js'
import type { Page } from '../page.js'
import { formatPlace } from '../place.js'

const MAX_FRAMES = 12

/** The frames that tell the reader something, which the place above them has not. */
export function stackLines({ stack, location }: Failure, page: Page): string[] {
  if (!stack) return []
  const { colors, project, symbols } = page
  const all = stack.split('\n').map(parseFrame)
  const own = page.fullStack ? all : all.filter((frame) => !isMachinery(frame))
  const repeatsPlace = ({ location: place }: Frame) =>
    !page.fullStack &&
    location &&
    place?.line === location.line &&
    project.show(place?.file ?? '') === project.show(location.file)
  const frames = own.filter((frame, at) => (at > 0 && at < own.length - 1) || !repeatsPlace(frame))

  const line = ({ name = '', location: place }: Frame) => {
    if (!place) return colors.dim(clean(name))
    const named = name && (page.fullStack || !name.endsWith('<anonymous>'))
    return colors.dim(
      named ? `at ${clean(name)} (${formatPlace(place, page)})` : `at ${formatPlace(place, page)}`,
    )
  }
  const left = page.fullStack ? 0 : frames.length - MAX_FRAMES
  if (left <= 1) return frames.map(line)
  // The last is the test's own line.
  return [
    ...frames.slice(0, MAX_FRAMES - 1).map(line),
    colors.dim(`${symbols.ellipsis} ${plural(left, 'more frame')}`),
    ...frames.slice(-1).map(line),
  ]
}
