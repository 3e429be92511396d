/** The command line or the input cannot be used at all, so there is no verdict to give. */
export class InputError extends Error {
  override name = 'InputError'
}
