import { removeTraces } from '../hand-over/offer.js'
import { attachedReporter } from '../reporter/attached-reporter.js'
import { nodeTestSide } from './reporter.js'

// Node loads its reporters before it starts the test files, which inherit its variables.
removeTraces()

export default attachedReporter(nodeTestSide)
