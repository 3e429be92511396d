import { type HostReporter, hostReporter } from '../dispatcher.js'

const Reporter: HostReporter = hostReporter('dot')

export { Reporter as default, Reporter as 'module.exports' }
