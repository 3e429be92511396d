import { attachedReporter } from '../reporter/attached-reporter.js'
import { qunitSide } from './reporter.js'

const Reporter = attachedReporter(qunitSide)

export { Reporter as default, Reporter as 'module.exports' }
