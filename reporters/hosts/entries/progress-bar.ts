import { type HostReporter, hostReporter } from '../dispatcher.js'

const Reporter: HostReporter = hostReporter('progress-bar')

export { Reporter as default, Reporter as 'module.exports' }
