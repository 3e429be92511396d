import type { Producer } from './producer.js'

const PLACE = /^\.{0,2}\/\S+:\d+:\d+$/

/** just-tap follows a heading, which ends in a colon, with the place of its test. */
export const justTap: Producer = {
  signs: { comment: PLACE },
  onlyIf: ({ comment }) => !!comment?.endsWith(':'),
  comments: [
    [PLACE, 'remark'],
    [/^(.+):$/, 'heading'],
  ],
}
