import { isAlive } from '../../../shared/processes/is-alive.js'
import { attached, removeTraces } from '../hand-over/offer.js'
import { attachedReporter } from '../reporter/attached-reporter.js'
import { nodeTestSide } from './reporter.js'

// Node loads its reporters before it starts the test files, which inherit its variables.
removeTraces()

// Without execve, the first Node waits for this one (see attach.ts), and cannot pass on the signal that ends it.
const first = attached()?.pid ?? process.pid
if (first !== process.pid) setInterval(() => isAlive(first) || process.kill(process.pid), 200).unref()

export default attachedReporter(nodeTestSide)
