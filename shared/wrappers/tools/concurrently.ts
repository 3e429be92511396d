import type { Wrapper } from '../wrapper.js'

/** concurrently and npm-run-all put a name in brackets before each line. */
export const concurrently: Wrapper = {
  label: /^\[([^\]\s][^\]]{0,100})\](?: |$)/,
  sign: /^\[[^\]]+\] (?:(?:npm|npx|pnpm|yarn|node|bun|deno|make) |\.\/).* exited with code \w+$/,
  messages: [
    [/^ERROR: ".*" exited with [1-9]\d*\.$/, 'run-failed'],
    [/^--> Sending SIG[A-Z]+ to other processes/, 'stopping'],
  ],
  ownMessages: [
    [/ exited with code 0$/, 'done'],
    [/ exited with code SIG(?:SEGV|ABRT|BUS|ILL|FPE)$/, 'died'],
    [/ exited with code (?:[1-9]\d*|SIG[A-Z]+)$/, 'failed'],
  ],
}
