import { type RunnerReporter, runnerReporter } from '../dispatcher.js'

const Reporter: RunnerReporter = runnerReporter('spec')

export { Reporter as default, Reporter as 'module.exports' }
