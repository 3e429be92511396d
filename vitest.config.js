import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { defineConfig } from 'vitest/config'

// Even an empty value forces colour, so it cannot be blanked like those below.
delete process.env.FORCE_COLOR

// The runs that the tests make are kept here, and not in the user's cache.
const cache = mkdtempSync(join(tmpdir(), 'tap-report-cache-'))
process.once('exit', () => rmSync(cache, { recursive: true, force: true }))

export default defineConfig({
  test: {
    testTimeout: 60_000,
    // By default one core is left free, but most of these tests wait for other processes.
    maxWorkers: '100%',
    // The tests choose colour and symbols themselves, whatever terminal or CI service runs them.
    env: {
      NO_COLOR: '',
      NODE_DISABLE_COLORS: '',
      COLUMNS: '',
      TERM: 'xterm-256color',
      LC_ALL: 'C.UTF-8',
      CI: '',
      XDG_CACHE_HOME: cache,
    },
    // What the tests run in other processes, such as the built command, is not measured.
    coverage: {
      include: ['index.ts', '{bin,reporters,shared}/**/*.{ts,tsx}'],
      reporter: ['text', 'html'],
      reportsDirectory: '.scratch/coverage',
    },
    projects: [
      {
        extends: true,
        test: {
          name: 'source',
          include: ['test/{shared,reporters,bin}/**/*.test.{ts,tsx}', 'test/*.test.ts'],
        },
      },
      {
        extends: true,
        test: { name: 'packed', include: ['test/packed/*.test.ts'], globalSetup: 'test/support/install.ts' },
      },
    ],
  },
})
