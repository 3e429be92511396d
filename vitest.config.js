import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    testTimeout: 60_000,
    // The tests choose colour and symbols themselves, whatever terminal or CI service runs them.
    env: { FORCE_COLOR: '', NO_COLOR: '', COLUMNS: '', TERM: 'xterm-256color', LC_ALL: 'C.UTF-8', CI: '' },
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
