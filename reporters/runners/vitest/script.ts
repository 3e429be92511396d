/** vitest's command. */
export const VITEST_SCRIPT = /\/vitest\/vitest\.mjs$/
