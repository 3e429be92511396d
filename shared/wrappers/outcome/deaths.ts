import { type Complaint, isWithin, mayBeTests, type Program, titleOf } from '../program.js'

/** A complaint, the program that it is about, and the lines in which that program's error would be. */
export interface Death {
  readonly complaint: Complaint
  readonly program: Program
  readonly lines: readonly string[]
}

/** A complaint before it is judged. */
interface Suspicion extends Death {
  /** Whether it could be about a failure in that program. */
  mayMean(other: Program): boolean
}

/** The order in which complaints are judged, most exact first. One that is reported then explains the vaguer ones. */
const VAGUENESS = { crashed: 0, died: 1, failed: 1, blames: 2, 'run-died': 3, 'run-failed': 4 }

/** The complaints that neither the TAP nor a more exact complaint explains, in the order of the input. */
export function deathsAmong(programs: readonly Program[]): Death[] {
  const stoppers = programs.filter(({ stopping }) => stopping)
  const suspicions = programs.flatMap((speaker) =>
    speaker.complaints
      .filter((each) => !each.isRepeat && !stoppers.some((stopper) => wasStopped(speaker, each, stopper)))
      .map((each) => suspicionOf(each, speaker, programs)),
  )
  const red = programs.filter(({ isRed }) => isRed)
  const broken = programs.filter(({ hasProblem }) => hasProblem)
  const deaths: Death[] = []
  for (const { mayMean, ...death } of suspicions.sort(byExactness)) {
    const { meaning } = death.complaint
    if (meaning !== 'crashed' && (broken.some(mayMean) || (mayBeTests(meaning) && red.some(mayMean))))
      continue
    deaths.push(death)
    broken.push(death.program)
  }
  return deaths.sort((a, b) => a.complaint.at - b.complaint.at)
}

export const isAboutRun = ({ meaning }: Complaint): boolean => meaning.startsWith('run-')

function suspicionOf(complaint: Complaint, speaker: Program, programs: readonly Program[]): Suspicion {
  const { blames, linesAbove, at } = complaint
  const isInRun = (other: Program) => isWithin(other.labels, speaker.labels)
  const death = { complaint, program: speaker, lines: linesAbove }
  if (!blames) {
    const isVague = isAboutRun(complaint) || speaker.isStderr
    return { ...death, mayMean: isVague ? isInRun : (other) => isOrRanIn(other, speaker, at) }
  }
  const goesByName = (other: Program) =>
    other.package === blames || titleOf(other.labels.slice(-1)) === blames
  const blamed = programs.filter((other) => goesByName(other) && isInRun(other) && !other.isStderr)
  const last = blamed.at(-1)
  // pnpm labels a package with its folder, and blames it by its name. Then any program without a name may be meant.
  if (!last) return { ...death, mayMean: (other) => isInRun(other) && !other.package }
  const mayMean = (other: Program) => blamed.some((each) => isOrRanIn(other, each, at))
  if (speaker.isStderr) return { ...death, mayMean }
  return { complaint, program: last, lines: last.complaints[0]?.linesAbove ?? last.lastLines, mayMean }
}

/**
 * Whether `inner` is `outer`, or ran inside it and ended by the line `before`. `outer` may be a wrapper that failed
 * only because `inner` did.
 */
const isOrRanIn = (inner: Program, outer: Program, before: number) =>
  inner === outer ||
  (inner.labels.length > outer.labels.length &&
    isWithin(inner.labels, outer.labels) &&
    inner.to >= outer.from &&
    inner.to <= before)

/** A server that ran beside the tests fails when its own wrapper stops it, and that is no death. */
function wasStopped({ labels, failureCounts }: Program, { at }: Complaint, stopper: Program): boolean {
  const { wrapper, at: since = Infinity } = stopper.stopping ?? {}
  const isOwnWrapper = isWithin(labels, stopper.labels) && labels[stopper.labels.length]?.wrapper === wrapper
  return failureCounts.length === 0 && isOwnWrapper && at > since && at <= stopper.to
}

/** Standard output before standard error, and inner programs before the wrappers around them. */
function byExactness(a: Death, b: Death): number {
  const vagueness = ({ complaint }: Death) => VAGUENESS[complaint.blames ? 'blames' : complaint.meaning]
  return (
    Number(a.program.isStderr) - Number(b.program.isStderr) ||
    b.program.labels.length - a.program.labels.length ||
    vagueness(a) - vagueness(b)
  )
}
