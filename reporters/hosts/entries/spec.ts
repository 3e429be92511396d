import { type HostReporter, hostReporter } from '../dispatcher.js'

const Reporter: HostReporter = hostReporter('spec')

export { Reporter as default, Reporter as 'module.exports' }
