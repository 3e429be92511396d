export { WithConfigReporters as default } from '../vitest/config-reporters.js'
