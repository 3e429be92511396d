import type { Wrapper } from '../wrapper.js'

/** jest and vitest run a global teardown once their reporters have finished, so only its printed error tells of it. */
export const globalTeardown: Wrapper = {
  messages: [
    [/^\w*Error: Jest: Got error running globalTeardown /, 'died'],
    [/^error during close \w*Error\b|^ +at .*\._teardownGlobalSetup /, 'died'],
  ],
}
