/** `TypeError: message`. That an assertion threw an AssertionError goes without saying. */
export function withErrorName(name: string | undefined, message: string | undefined): string | undefined {
  if (!name || /^(?:Jest)?Assertion|^Error$/.test(name) || message?.startsWith(name)) return message
  return message ? `${name}: ${message}` : name
}
