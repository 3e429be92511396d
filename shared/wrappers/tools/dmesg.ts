import type { Wrapper } from '../wrapper.js'

/** The kernel's log, as in `<6>[    1.250000][ T42] `. It also fits other times in brackets, such as `[10:00:01] `. */
export const dmesg: Wrapper = {
  stamp: /^(?:<\d+>)?\[(?: {0,9}\d+\.\d+|[\w -]{0,30}\d\d:\d\d:\d\d[\w .,:+-]{0,30})\](?:\[ *[TC]\d+\])? ?/,
}
