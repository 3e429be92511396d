import { type RunnerReporter, runnerReporter } from '../dispatcher.js'

const Reporter: RunnerReporter = runnerReporter('progress-bar')

export { Reporter as default, Reporter as 'module.exports' }
