/** The command of tap 18 and later. Older ones print TAP, and are read as any producer is. */
export const TAP_SCRIPT = /\/tap\/dist\/esm\/run\.mjs$/
