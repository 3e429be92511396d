import { type RunnerReporter, runnerReporter } from '../reporter/by-name.js'

const Reporter: RunnerReporter = runnerReporter('failures-only')

export { Reporter as default, Reporter as 'module.exports' }
