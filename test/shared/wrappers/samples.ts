export const GREEN = ['TAP version 13', '# cart', 'ok 1 adds', '1..1']
export const RED = [
  'TAP version 13',
  'not ok 1 rounds',
  '  ---',
  '  expected: 2',
  '  actual: 1',
  '  ...',
  '1..1',
]
export const DUMP = [
  '/project/t.js:1',
  'boom()',
  '^',
  '',
  'Error: no_till',
  '    at t (/project/t.js:1:1)',
  '',
  'Node.js v20.20.2',
]
export const NPM_ERROR = 'npm error Lifecycle script `test` failed with error:'

export const behind = (prefix, lines) => lines.map((line) => prefix + line)
