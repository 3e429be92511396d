// Preloaded into the command, to make it take its piped output for a terminal.
const [columns, rows] = process.env.TEST_TERMINAL.split('x').map(Number)
Object.assign(process.stdout, { isTTY: true, columns, rows })
