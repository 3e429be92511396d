// The least that any reporter must do: start Node and split its input into lines.
let rest = ''
let count = 0
process.stdin.setEncoding('utf8')
process.stdin.on('data', (chunk) => {
  const lines = (rest + chunk).split('\n')
  rest = lines.pop()
  count += lines.length
})
process.stdin.on('end', () => console.log(count))
