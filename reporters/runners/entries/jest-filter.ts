export { filterFiles as 'module.exports' } from '../jest/file-filter.js'
