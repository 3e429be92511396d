export {
  WithConfigReporters as default,
  WithConfigReporters as 'module.exports',
} from '../jest/config-reporters.js'
