import { type HostReporter, hostReporter } from '../dispatcher.js'

const Reporter: HostReporter = hostReporter('json-lines')

export { Reporter as default, Reporter as 'module.exports' }
