/** Node's own runner has no script. The processes that it starts for the test files have this variable. */
export const isNodeTest = (): boolean => process.execArgv.includes('--test') && !process.env.NODE_TEST_CONTEXT
