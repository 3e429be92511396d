// No tests here: node:test reports such a file as one passing test.
export const helper = true
