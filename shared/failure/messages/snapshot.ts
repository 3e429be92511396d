const STOCK =
  /^(?:Snapshot `.*` mismatched|expect\(\w+\)\.\w+Snapshot\([\w, ]*\)(?:\n\nSnapshot name: `.*`)?)$/

/** vitest's and jest's message for a failed snapshot, which says nothing but the test's name again. */
export const onlyNamesSnapshot = (message: string): boolean => STOCK.test(message)
