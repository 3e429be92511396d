import type { Wrapper } from '../wrapper.js'

/** Yarn 1, and `yarn workspaces foreach --verbose` of later versions. */
export const yarn: Wrapper = {
  label: /^(?:\u27a4 YN0000: )?\[([^\]\s]{1,100})\]:(?: |$)/,
  messages: [
    [/^error Command failed(?: with (?:exit code|signal) \S+|\.)$/, 'failed'],
    [/^(?:The command failed for workspaces|Failed with errors in )/, 'run-failed'],
    [/^yarn (?:run|workspaces) v1\./, 'starts'],
  ],
  ownMessages: [
    [/^Process exited \(exit code 0\)/, 'done'],
    [/^Process exited \(exit code [1-9]/, 'failed'],
    [/^Process started$/, 'banner'],
  ],
}
