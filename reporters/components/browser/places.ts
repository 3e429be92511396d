import { errorAndLogsOf, type Finding } from '../../../shared/causes/findings.js'
import type { Location } from '../../../shared/events.js'
import { ownLocation } from '../../../shared/failure/frames.js'
import type { Project } from '../../../shared/files/project-files.js'
import { captionOf, type Item, isCause, isFinding, subjectOf } from './list-items.js'
import type { TestRecord } from './run-contents.js'

/** Where a test or a problem may be looked up, the most telling first. */
export function placesOf(subject: Finding | TestRecord): Location[] {
  const { location, stack } = isFinding(subject) ? errorAndLogsOf(subject).failure : {}
  const declared = 'file' in subject && subject.file ? { file: subject.file } : undefined
  return [location, ownLocation(stack?.split('\n')), declared].filter((place) => !!place)
}

/** The place to open for an item, with a real and absolute path, or the reason why there is none. */
export function placeToOpen(item: Item, project: Project): Location | string {
  const subject = subjectOf(item)
  const places = [...(isCause(item) && item.cause.place ? [item.cause.place] : []), ...placesOf(subject)]
  // Many runners name a group after its file, and a file that fails to load is a test of that name.
  for (const place of [...places, ...[...subject.path, captionOf(subject)].map((file) => ({ file }))]) {
    const file = project.find(place.file)
    if (file) return { ...place, file }
  }
  return places[0] ? `${places[0].file} is not a file in this project` : 'there is no place to open for this'
}
