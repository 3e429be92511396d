// For an attached runner that turns out to need more than sending its events.
export { runnerPipeline } from '../reporter/runner-pipeline.js'
