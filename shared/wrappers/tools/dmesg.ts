import type { Wrapper } from '../wrapper.js'

/** The kernel's log: a priority, a time in seconds or as a date, and perhaps a thread. It also fits the times in brackets of Jenkins and others. */
export const dmesg: Wrapper = {
  stamp: /^(?:<\d+>)?\[(?: {0,9}\d+\.\d+|[\w -]{0,30}\d\d:\d\d:\d\d[\w .,:+-]{0,30})\](?:\[ *[TC]\d+\])? ?/,
}
