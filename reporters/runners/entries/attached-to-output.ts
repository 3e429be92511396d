export { followAva } from '../ava/adapter.js'
export { followTap } from '../tap/adapter.js'
