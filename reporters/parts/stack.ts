import type { Failure } from '../../shared/events.js'
import { type Frame, isMachinery, parseFrame } from '../../shared/failure/frames.js'
import { clean } from '../../shared/terminal/clean.js'
import { plural } from '../../shared/text/words.js'
import type { Page } from './page.js'
import { formatPlace } from './place.js'

const MAX_FRAMES = 12

/** The frames that tell the reader something, which the place above them has not. */
export function stackLines({ stack, location }: Failure, page: Page): string[] {
  if (!stack) return []
  const { colors, project, symbols } = page
  const all = stack.split('\n').map(parseFrame)
  const own = page.fullStack ? all : all.filter((frame) => !isMachinery(frame))
  const [first] = own
  const repeatsPlace =
    !page.fullStack &&
    location &&
    first?.location?.line === location.line &&
    project.show(first?.location?.file ?? '') === project.show(location.file)
  const frames = repeatsPlace ? own.slice(1) : own

  const line = ({ name = '', location: place }: Frame) => {
    if (!place) return colors.dim(clean(name))
    const named = name && (page.fullStack || !name.endsWith('<anonymous>'))
    return colors.dim(
      named ? `at ${clean(name)} (${formatPlace(place, page)})` : `at ${formatPlace(place, page)}`,
    )
  }
  const left = page.fullStack ? 0 : frames.length - MAX_FRAMES
  if (left <= 0) return frames.map(line)
  return [
    ...frames.slice(0, MAX_FRAMES).map(line),
    colors.dim(`${symbols.ellipsis} ${plural(left, 'more frame')}`),
  ]
}
