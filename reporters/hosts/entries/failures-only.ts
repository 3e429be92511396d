import { type HostReporter, hostReporter } from '../dispatcher.js'

const Reporter: HostReporter = hostReporter('failures-only')

export { Reporter as default, Reporter as 'module.exports' }
