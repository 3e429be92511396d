import { type RunnerReporter, runnerReporter } from '../reporter/reporter-class.js'

const Reporter: RunnerReporter = runnerReporter('failures-only')

export { Reporter as default, Reporter as 'module.exports' }
