import { type RunnerReporter, runnerReporter } from '../dispatcher.js'

const Reporter: RunnerReporter = runnerReporter('failures-only')

export { Reporter as default, Reporter as 'module.exports' }
