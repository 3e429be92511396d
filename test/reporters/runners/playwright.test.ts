import { expect, test } from 'vitest'
import { failureOf } from '../../../reporters/runners/playwright/failures.js'
import { causesOf } from '../../../shared/causes/causes.js'

const TIMEOUT = 'Test timeout of 30000ms exceeded.'
const LINK = "getByRole('link', { name: 'Pay' })"

const errorAt = (line, message) => ({ message, stack: `${message}\n    at /shop/cart.spec.ts:${line}:3` })
const waiting = (line, call, locator, tries = 1) => [
  { message: TIMEOUT },
  errorAt(
    line,
    `Error: locator.${call}: ${TIMEOUT}\nBrowser logs:\n\n<launched> pid=${line}\nCall log:\n  - waiting for ${locator}\n    ${tries} × retrying\n    - waiting 20ms\n    - retrying\n`,
  ),
]

function failed(errors, more = {}) {
  const results = [{ status: 'timedOut', errors, steps: [], attachments: [], ...more }]
  const failure = failureOf({
    expectedStatus: 'passed',
    location: { file: '/shop/cart.spec.ts', line: 1 },
    results,
  })
  return { name: 'pays', path: [], status: 'fail', failure, outputBefore: [], outputAfter: [] }
}

test('a timeout is told once, at the call that it cut short, with each line of the call log once', () => {
  expect(failed(waiting(7, 'click', LINK, 57)).failure).toEqual({
    message: `locator.click: ${TIMEOUT}\n\nCall log:\n  waiting for ${LINK}\n  retrying`,
    location: { file: '/shop/cart.spec.ts', line: 7, column: 3 },
    stack: '/shop/cart.spec.ts:7:3',
  })
})

test('tests that gave up on one locator are one cause, however they waited for it', () => {
  const unfinished = { title: 'Click', category: 'pw:api', subtitle: LINK, duration: -1, steps: [] }
  const notFound = `Error: expect(locator).toBeVisible() failed\n\nError: element(s) not found\n\nCall log:\n  - waiting for ${LINK}\n`
  const failures = [
    failed(waiting(2, 'click', LINK, 3)),
    failed(waiting(3, 'hover', LINK, 4)),
    failed([errorAt(4, notFound)], { status: 'failed' }),
    failed([{ message: TIMEOUT }], {
      steps: [{ ...unfinished, location: { file: '/shop/cart.spec.ts', line: 5 } }],
    }),
    failed(waiting(6, 'click', "getByText('Total')")),
  ]
  expect(causesOf({ failures, problems: [] }).map(({ findings }) => findings.length)).toEqual([4, 1])
})
