import type { Dialect } from '../diagnostics.js'
import { locationOf } from '../frames.js'

const PLACE = /^[( ]in test file (.+), line (\d+)\)$/m

/** bats says where a test failed in its comments, or with `--formatter tap13` in `message`. */
export const bats: Dialect = {
  recognizes: (diagnostics) =>
    PLACE.test(diagnostics.text) ||
    !!diagnostics.peek('message')?.body.some((line) => line.includes('in test file ')),

  read(diagnostics) {
    diagnostics.text = [diagnostics.takeText('message'), diagnostics.text].filter(Boolean).join('\n')
    const [, file, line] = PLACE.exec(diagnostics.text) ?? []
    // When it is the end of a longer trace through helpers, the line stays.
    diagnostics.cut(/^\(in test file .+\)\n */m)
    return { location: file ? locationOf(file, line) : undefined }
  },
}
