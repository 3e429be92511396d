import { fromLive } from '../../../shared/diff/from-live.js'
import type { Draft } from '../../../shared/failure/draft.js'
import type { TestError, TestResult, TestStep } from './types.js'

/** Those that the test's author has named. The others are single calls, or wrap all hooks. */
const NAMED = /^(?:test\.step |hook (?!(?:Before|After) Hooks$|Worker Cleanup$)|fixture )/
const LOCATOR = /^(?:locator|getBy\w+|frameLocator)\(/

/** Adds the step that an error came out of. A timeout may know no more than that, so it gets the step that never ended. */
export function withStep(draft: Draft, error: TestError, { status, steps }: TestResult): Draft {
  const failed = stepsTo((step) => !!step.error && step.error.stack === error.stack, steps)
  const isBareTimeout = status === 'timedOut' && !draft.stack
  const unfinished = isBareTimeout ? stepsTo(({ duration }) => duration < 0, steps) : []
  const names = (unfinished.length > 0 ? unfinished : failed)
    .filter(({ category, title }) => NAMED.test(`${category} ${title}`))
    .map(({ title }) => title)
  return {
    ...draft,
    ...whereItWaited(draft, unfinished.at(-1)),
    ...(names.length > 0 && { extra: [['step', fromLive(names.join(' > '))], ...(draft.extra ?? [])] }),
  }
}

function whereItWaited({ message }: Draft, step: TestStep | undefined): Draft {
  if (!step?.location) return {}
  const { location, subtitle = '' } = step
  return { location, message: LOCATOR.test(subtitle) ? `${message}\n\n  waiting for ${subtitle}` : message }
}

/** The innermost step that `matches`, after those around it. */
function stepsTo(matches: (step: TestStep) => boolean, steps: TestStep[]): TestStep[] {
  for (const step of steps) {
    const inner = stepsTo(matches, step.steps)
    if (inner.length > 0 || matches(step)) return [step, ...inner]
  }
  return []
}
