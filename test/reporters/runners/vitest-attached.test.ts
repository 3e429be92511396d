import { expect, test, vi } from 'vitest'
import WithConfigReporters from '../../../reporters/runners/vitest/attached.js'

test("vitest 5's config is read again with all the user's flags, and without our reporter", async () => {
  class Tap {}
  const resolveConfig = vi.fn(() => ({ test: { reporters: ['tap'] } }))
  const vitest = {
    version: '5.1.2',
    reporters: [],
    config: { cliOptions: { configLoader: 'native', reporter: ['ours.js'] } },
    vite: { config: { root: '/shop', mode: 'test', configFile: '/shop/vitest.config.js' } },
    import: () => ({ resolveConfig, ReportersMap: { tap: Tap } }),
  }
  await new WithConfigReporters().onInit(vitest as never)
  expect(resolveConfig.mock.calls).toEqual([
    [{ configLoader: 'native', root: '/shop', mode: 'test', config: '/shop/vitest.config.js' }],
  ])
  expect(vitest.reporters).toEqual([expect.any(Tap)])
})
